// Parses events on a thread of their own, so that no body, however large, keeps advice waiting.
import { startThread } from "../../async/index.ts";
import { packsFromText } from "../../store/index.ts";
import { HttpError } from "../errors.ts";
import type { EventsParser, ParsedEvents } from "./events-parser.ts";

export interface ParserThreadCalls extends Pick<EventsParser, "keysIn"> {
  parse(...args: Parameters<EventsParser["parse"]>): Promise<Omit<ParsedEvents, "packs"> & { packs: string }>;
}

export const PARSER_ERRORS = [HttpError];

/** `script` is the built `parser-thread-entry.ts`. */
export function parseOnThread(script: URL): EventsParser {
  const onThread = startThread<ParserThreadCalls>(script, {
    name: "the parser's thread",
    errors: PARSER_ERRORS,
    // Nothing outlives its request, so a small young generation is enough.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
  return {
    keysIn: (body) => onThread((parser) => parser.keysIn(body)),
    async parse(body, senders) {
      const parsed = await onThread((parser) => parser.parse(body, senders));
      return { ...parsed, packs: packsFromText(parsed.packs) };
    },
  };
}
