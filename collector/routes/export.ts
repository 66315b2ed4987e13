import { hash } from "node:crypto";
import { Readable } from "node:stream";
import { z } from "zod";
import { BEHIND_HEADER, type ExportMarks } from "../../schemas/api/export.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { catchesUp, readProjectEvents } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { watchDownloads } from "../downloads.ts";

const CATCH_UP_MS = 5000;
const CHUNK_LENGTH = 2 ** 16;
/** A copy is recognised among at least this many events before it. */
const REMEMBERED = 100_000;
const LONG_NUMBER = /([a-z]":\d[\d.]{15,})(?=[,}])/g;

const schema = {
  summary: "Export the project's events",
  description:
    "NDJSON, in the order of arrival. The first event also has `exportStart` and the last `exportCount`: " +
    "an answer that does not end with that was cut off. 204 where the project has no events. " +
    `\`${BEHIND_HEADER}: true\` says that accepted events were still queued, and may be missing.`,
  tags: ["events"],
  response: {
    200: { description: "One event on each line", content: { "application/x-ndjson": { schema: z.unknown() } } },
    204: z.undefined(),
  },
};

/** Ingest would take a long amount for its digits. With an exponent it stays the double that was stored. */
const lineOf = (event: StoredEvent): string => JSON.stringify(event).replace(LONG_NUMBER, "$1e0");

const marked = (line: string, marks: ExportMarks): string => `${line.slice(0, -1)},${JSON.stringify(marks).slice(1)}`;

/** The store keeps every copy that was sent. Any that gets past this filter is harmless. */
function createCopyFilter(): (line: string) => boolean {
  let [older, newer] = [new Set<string>(), new Set<string>()];
  return (line) => {
    const digest = hash("sha256", line, "base64");
    if (newer.has(digest) || older.has(digest)) return true;
    if (newer.add(digest).size === REMEMBERED) [older, newer] = [newer, new Set()];
    return false;
  };
}

async function* textOf(pages: AsyncIterable<StoredEvent[]>): AsyncGenerator<string> {
  const isCopy = createCopyFilter();
  // The newest line is held back, since it may be the last.
  let [chunk, held, count] = ["", "", 0];
  for await (const events of pages) {
    for (const event of events) {
      const line = lineOf(event);
      if (isCopy(line)) continue;
      if (held) chunk += `${held}\n`;
      held = count++ === 0 ? marked(line, { exportStart: true }) : line;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = "";
    }
  }
  if (held) yield `${chunk}${marked(held, { exportCount: count })}\n`;
}

export function exportRoutes(app: App, { database, eventSink, log }: RouteDependencies): void {
  const watched = watchDownloads(app, log, "an export");

  app.get("/v1/export", { config: { role: "admin" }, schema, exposeHeadRoute: false }, async ({ caller }, reply) => {
    if (!(await catchesUp(eventSink, CATCH_UP_MS))) reply.header(BEHIND_HEADER, "true");
    reply.header("cache-control", "no-store");
    const text = textOf(readProjectEvents(database.bulk, caller.project));
    const first = await text.next();
    if (first.done) return reply.code(204).send();

    // From here on a failure cuts the connection, and the last event's mark is never sent.
    const stream = Readable.from(text, { objectMode: false });
    stream.unshift(first.value);
    return reply.type("application/x-ndjson").send(watched(stream));
  });
}
