import { isObject } from "../../schemas/basics/json.ts";
import { MAX_EVENTS } from "../../schemas/payments/event.ts";
import { badRequest, type HttpError, tooLarge } from "../errors.ts";
import { projectsNamedIn } from "../named-project.ts";
import type { BodyReservation } from "./body-memory-limit.ts";
import { boundedParser } from "./bounded-json.ts";

/** Stands for a line of NDJSON that is not JSON. */
export const UNREADABLE = Symbol("unreadable");

export function parseJson(text: string, reservation?: BodyReservation): unknown {
  try {
    return boundedParser(reservation)(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The parser's own words may quote the body, and with it a key.
    const position = /position \d+/.exec(error.message)?.[0];
    throw badRequest(
      text.trim() ? `the body is not valid JSON${position ? ` (at ${position})` : ""}` : "the body is empty",
    );
  }
}

const tooMany = (): HttpError => tooLarge(`a body may hold at most ${MAX_EVENTS} events`);

function parseLines(text: string): unknown[] {
  const parse = boundedParser();
  const values: unknown[] = [];
  for (const [line] of text.matchAll(/\S[^\r\n]*/g)) {
    if (values.length === MAX_EVENTS) throw tooMany();
    try {
      values.push(parse(line));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      values.push(UNREADABLE);
    }
  }
  return values;
}

/** The would-be events of a body in any of its forms, and the key and the projects that its envelope names. */
export function candidatesIn(
  text: string,
  contentType = "",
): { candidates: unknown[]; apiKey?: unknown; projects: string[] } {
  if (/ndjson|jsonl/i.test(contentType)) return { candidates: parseLines(text), projects: [] };
  const body = parseJson(text);
  const envelope = isObject(body) && "events" in body ? body : { events: Array.isArray(body) ? body : [body] };
  if (!Array.isArray(envelope.events)) throw badRequest("events: must be an array");
  if (envelope.events.length > MAX_EVENTS) throw tooMany();
  return {
    candidates: envelope.events,
    apiKey: "apiKey" in envelope ? envelope.apiKey : undefined,
    projects: projectsNamedIn(envelope),
  };
}
