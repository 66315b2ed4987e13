// Parses events on a thread of their own, so that no body, however large, keeps advice waiting.
import { startThread } from "../../async/index.ts";
import { HttpError } from "../errors.ts";
import type { EventsParser } from "./events-parser.ts";

export const PARSER_ERRORS = [HttpError];

/** `script` is the built `parser-thread-entry.ts`. */
export function parseOnThread(script: URL): EventsParser {
  const onThread = startThread<EventsParser>(script, {
    name: "the parser's thread",
    errors: PARSER_ERRORS,
    // Nothing outlives its request, so a small young generation is enough.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
  return {
    keysIn: (body) => onThread((parser) => parser.keysIn(body)),
    parse: (body, senders) => onThread((parser) => parser.parse(body, senders)),
  };
}
