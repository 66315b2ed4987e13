// A request's body, which streams to the target and may be needed whole: ahead of the target, or after its 402.
import type { IncomingMessage } from "node:http";
import { finished } from "node:stream/promises";
import { MAX_BODY_BYTES } from "../sdk/src/body.ts";
import { MAX_WAIT_MS, type Peeked, peekBody } from "./peek.ts";

export interface RequestBody {
  /** Whether the client may take its time over the body, or send more than can be kept. */
  isStream: boolean;
  /** The whole body. It gives nothing for one that is too long or too slow. */
  read(): Promise<Buffer | undefined>;
  /** Calls `send` with what has been read so far. `send` must pipe the rest at once. */
  pass<Result>(send: (taken: Buffer) => Result): Promise<Result>;
  /** Lets go of the copy, so that a long answer does not keep the request in memory. */
  forget(): void;
}

/** Without `keepsCopy`, the body cannot be read once it has been passed on. */
export function requestBodyOf(request: IncomingMessage, keepsCopy: boolean): RequestBody {
  const { "transfer-encoding": coding, "content-length": declared = 0, expect } = request.headers;
  const isTooLong = Number(declared) > MAX_BODY_BYTES;
  let peeking: Promise<Peeked> | undefined;
  let isPassed = false;
  let copy: Buffer[] | undefined = keepsCopy && !isTooLong ? [] : undefined;
  let length = 0;

  function keep(chunk: Buffer): void {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) copy = undefined;
    copy?.push(chunk);
  }

  return {
    isStream: !!coding || !!expect || isTooLong,
    async read() {
      if (!coding && Number(declared) === 0) return Buffer.alloc(0);
      if (!isPassed) {
        peeking ??= peekBody(request);
        const { taken } = await peeking;
        return request.readableEnded ? taken : undefined;
      }
      // A seller may answer before the upload has ended.
      if (copy && !request.readableEnded)
        await finished(request, { signal: AbortSignal.timeout(MAX_WAIT_MS) }).catch(() => {});
      return copy && request.readableEnded ? Buffer.concat(copy) : undefined;
    },
    async pass(send) {
      if (isPassed) return send(Buffer.concat(copy ?? []));
      const taken = (await peeking)?.taken ?? Buffer.alloc(0);
      isPassed = true;
      keep(taken);
      if (copy) request.on("data", keep);
      return send(taken);
    },
    forget() {
      copy = peeking = undefined;
    },
  };
}
