// What the parser's thread runs.
import { type MessagePort, parentPort } from "node:worker_threads";
import { connectThread } from "../../async/index.ts";
import { packsToText } from "../../store/index.ts";
import { eventsParser } from "./events-parser.ts";
import { PARSER_ERRORS, type ParserThreadCalls } from "./parser-thread.ts";

const handlers: ParserThreadCalls = {
  keysIn: eventsParser.keysIn,
  async parse(body, senders) {
    const parsed = await eventsParser.parse(body, senders);
    return { ...parsed, packs: packsToText(parsed.packs) };
  },
};

connectThread(parentPort as MessagePort, handlers, PARSER_ERRORS);
