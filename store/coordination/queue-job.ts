// How events lie in a job: a line for each parcel. It is part of the stored format.
import { type PackedEvents, parsePackedEvents, serializePackedEvents, unpackEvents } from "../events/packed-events.ts";

export const QUEUE = "events";

/**
 * A job takes no further parcel once it is this long, which bounds what a worker has in hand. Its text is copied several
 * times on its way, and V8 maps fresh memory for each copy that is over 128 KiB.
 */
const JOB_CHARS = 100_000;

export function jobsOf(parcels: PackedEvents[]): string[] {
  const jobs: string[] = [];
  let text = "";
  for (const parcel of parcels) {
    text += `${serializePackedEvents(parcel)}\n`;
    if (text.length < JOB_CHARS) continue;
    jobs.push(text);
    text = "";
  }
  return text === "" ? jobs : [...jobs, text];
}

/** What is damaged must not get into the events table, where nothing could mend it. */
function isSound(parcel: PackedEvents): boolean {
  try {
    const events = unpackEvents(parcel);
    return events.length === parcel.count && events.every(({ timestamp }) => Number.isSafeInteger(timestamp));
  } catch {
    return false;
  }
}

/** A job's parcels, and its lines that are none. */
export function contentsOf(data: string): { parcels: PackedEvents[]; unreadable: string[] } {
  const contents: ReturnType<typeof contentsOf> = { parcels: [], unreadable: [] };
  for (const line of data.split("\n")) {
    if (line === "") continue;
    const parcel = parsePackedEvents(line.split("\t"));
    if (isSound(parcel)) contents.parcels.push(parcel);
    else contents.unreadable.push(`${line}\n`);
  }
  return contents;
}
