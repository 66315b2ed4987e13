// How events lie in a job: a line for each pack. It is part of the stored format.
import { type PackedEvents, parsePackedEvents, serializePackedEvents, unpackEvents } from "../events/packed-events.ts";

export const QUEUE_NAME = "events";

/**
 * A job takes no further pack once it is this long, which bounds what a worker has in hand. Its text is copied several
 * times on its way, and V8 maps fresh memory for each copy that is over 128 KiB.
 */
const JOB_CHARS = 100_000;

export function encodeJobs(packs: PackedEvents[]): string[] {
  const jobs: string[] = [];
  let text = "";
  for (const pack of packs) {
    text += `${serializePackedEvents(pack)}\n`;
    if (text.length < JOB_CHARS) continue;
    jobs.push(text);
    text = "";
  }
  return text === "" ? jobs : [...jobs, text];
}

/** What is damaged must not get into the events table, where nothing could mend it. */
function isSound(pack: PackedEvents): boolean {
  try {
    const events = unpackEvents(pack);
    return events.length === pack.count && events.every(({ timestamp }) => Number.isSafeInteger(timestamp));
  } catch {
    return false;
  }
}

/** A job's packs, and its lines that are none. */
export function decodeJob(data: string): { packs: PackedEvents[]; unreadable: string[] } {
  const contents: ReturnType<typeof decodeJob> = { packs: [], unreadable: [] };
  for (const line of data.split("\n")) {
    if (line === "") continue;
    const pack = parsePackedEvents(line.split("\t"));
    if (isSound(pack)) contents.packs.push(pack);
    else contents.unreadable.push(`${line}\n`);
  }
  return contents;
}
