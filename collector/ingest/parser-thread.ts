// Parses events on a thread of their own, so that no body, however large, keeps advice waiting.
import { type ErrorCodec, startThread } from "../../async/index.ts";
import { messageOf } from "../../schemas/errors.ts";
import { HttpError } from "../errors.ts";
import type { EventsParser } from "./events-parser.ts";

type SentError = { message: string; answer?: Pick<HttpError, "status" | "code"> };

export const HTTP_ERRORS: ErrorCodec<SentError> = {
  encode: (error) => ({
    message: messageOf(error),
    ...(error instanceof HttpError && { answer: { status: error.status, code: error.code } }),
  }),
  decode: ({ message, answer }) => (answer ? new HttpError(answer.status, answer.code, message) : new Error(message)),
};

/** `script` is the built `parser-thread-entry.ts`. */
export function parseOnThread(script: URL): EventsParser {
  const call = startThread<EventsParser, SentError>(script, {
    name: "the parser's thread",
    errors: HTTP_ERRORS,
    // Nothing outlives its request, so a small young generation is enough.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
  return {
    keysIn: (body) => call("keysIn", body),
    parse: (body, senders) => call("parse", body, senders),
  };
}
