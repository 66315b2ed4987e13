// What the parser's thread runs.
import { type MessagePort, parentPort } from "node:worker_threads";
import { connectThread } from "../../async/index.ts";
import { eventsParser } from "./events-parser.ts";
import { PARSER_ERRORS } from "./parser-thread.ts";

connectThread(parentPort as MessagePort, eventsParser, PARSER_ERRORS);
