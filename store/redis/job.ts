// How events lie in a job: one line each, the project, a tab and the stored JSON. It is part of the stored format.
import type { StoredEvent } from "../../schemas/books.ts";
import { isObject } from "../../schemas/json.ts";
import { type Arrival, arrivalOf } from "../events.ts";

export const QUEUE = "events";

/** A job takes no further event once it is this long, which bounds what a worker has in hand. */
export const JOB_CHARS = 2 ** 20;

export function jobsOf(arrivals: Arrival[]): string[] {
  const jobs: string[] = [];
  let text = "";
  for (const { project, body } of arrivals) {
    text += `${project}\t${body}\n`;
    if (text.length < JOB_CHARS) continue;
    jobs.push(text);
    text = "";
  }
  return text === "" ? jobs : [...jobs, text];
}

const isEvent = (value: unknown): value is StoredEvent =>
  isObject(value) &&
  typeof value.traceId === "string" &&
  Number.isSafeInteger(value.timestamp) &&
  isObject(value.metadata);

function arrivalIn(line: string): Arrival | undefined {
  const [project = "", body = "", more] = line.split("\t");
  try {
    const event: unknown = JSON.parse(body);
    return more === undefined && isEvent(event) ? arrivalOf(project, event, body) : undefined;
  } catch {
    return undefined;
  }
}

/** A job's events, and its lines that are none. */
export function contentsOf(data: string): { arrivals: Arrival[]; unreadable: string[] } {
  const contents: ReturnType<typeof contentsOf> = { arrivals: [], unreadable: [] };
  for (const line of data.split("\n")) {
    if (line === "") continue;
    const arrival = arrivalIn(line);
    if (arrival) contents.arrivals.push(arrival);
    else contents.unreadable.push(`${line}\n`);
  }
  return contents;
}
