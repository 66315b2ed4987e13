// Answers that are streamed for as long as their reader takes.
import type { Readable } from "node:stream";
import { type Log, messageOf } from "../schemas/basics/errors.ts";
import type { App } from "./dependencies.ts";

/** The result takes each stream that is sent. `what` names it in the log if it fails. */
export function watchDownloads(app: App, log: Log, what: string): (stream: Readable) => Readable {
  const running = new Set<Readable>();
  // A slow reader would otherwise keep the process from stopping.
  app.addHook("preClose", async () => {
    for (const stream of running) stream.destroy(new Error("the server is stopping"));
  });
  return (stream) => {
    running.add(stream);
    return stream
      .on("error", (error) => log(`${what} was cut off: ${messageOf(error)}`))
      .on("close", () => running.delete(stream));
  };
}
