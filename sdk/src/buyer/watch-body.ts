// Sees how the body of a paid response ends, without buffering it or replacing the response. The response keeps its
// identity, `url` and `redirected`, and a chunk is pulled only when its reader asks for one.

export interface BodyObserver {
  /** `readMs` runs from the first read. `tail` is the end of the text, if `keepsTail` asked for it. */
  ended(readMs: number, tail: string): void;
  broke(error: unknown): void;
  keepsTail?: boolean;
}

const READ_METHODS = ["text", "json", "arrayBuffer", "bytes", "blob"] as const;
export const TAIL_LENGTH = 2048;

type Bytes = ReadableStream<Uint8Array>;

function isByteStream(stream: Bytes): boolean {
  try {
    stream.getReader({ mode: "byob" }).releaseLock();
    return true;
  } catch {
    return false;
  }
}

/** `source` is locked only at the first read, so that looking at `body` does not keep `text()` from working. */
function watchedStream(source: () => Bytes, { ended, broke, keepsTail }: BodyObserver): Bytes {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let startedAt = 0;
  let tail = "";

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    startedAt ||= Date.now();
    reader ??= source().getReader();
    const { done, value } = await reader.read().catch((error: unknown) => {
      broke(error);
      throw error;
    });
    if (isCancelled) return;
    if (done) {
      ended(Date.now() - startedAt, tail);
      controller.close();
      (controller as { byobRequest?: { respond(bytes: number): void } | null }).byobRequest?.respond(0);
      return;
    }
    if (keepsTail) tail = (tail + new TextDecoder().decode(value.subarray(-TAIL_LENGTH))).slice(-TAIL_LENGTH);
    controller.enqueue(value);
  }

  let isCancelled = false;
  function cancel(reason: unknown): Promise<void> {
    isCancelled = true;
    return (reader ?? source()).cancel(reason);
  }

  const type = isByteStream(source()) ? "bytes" : undefined;
  return new ReadableStream({ type, pull, cancel } as never, { highWaterMark: 0 }) as Bytes;
}

function patch(response: Response, observer: BodyObserver): void {
  const prototype = Object.getPrototypeOf(response);
  const ownBody = (): Bytes => Reflect.get(prototype, "body", response);
  const define = (name: string, descriptor: PropertyDescriptor): unknown =>
    Object.defineProperty(response, name, { configurable: true, ...descriptor });
  const { clone } = response;
  let stream: Bytes | undefined;

  define("body", {
    get() {
      // A body that has been read by other means must show as locked.
      if (!stream && ownBody().locked) return ownBody();
      stream ??= watchedStream(ownBody, observer);
      return stream;
    },
  });
  define("clone", {
    writable: true,
    value() {
      const copy: Response = clone.call(response);
      patch(copy, observer);
      return copy;
    },
  });
  for (const method of READ_METHODS.filter((name) => name in prototype)) {
    define(method, {
      writable: true,
      async value() {
        // Reading a body twice is the reader's mistake.
        if (response.bodyUsed || ownBody().locked) return prototype[method].call(response);
        const startedAt = Date.now();
        try {
          const result: unknown = await prototype[method].call(response);
          observer.ended(
            Date.now() - startedAt,
            observer.keepsTail && method === "text" ? `${result}`.slice(-TAIL_LENGTH) : "",
          );
          return result;
        } catch (error) {
          // A body that is not JSON has arrived all the same.
          if ((error as Error | undefined)?.name !== "SyntaxError") observer.broke(error);
          throw error;
        }
      },
    });
  }
}

/** Tells the observer once how the body ended, whichever of the response and its clones is read first. */
export function watchBody(response: Response, { ended, broke, keepsTail }: BodyObserver): void {
  const isWebStream = typeof response.body?.getReader === "function" && !Object.hasOwn(response, "body");
  if (!isWebStream || !Object.isExtensible(response)) return;
  let isOver = false;
  const once =
    <Args extends unknown[]>(listener: (...args: Args) => void) =>
    (...args: Args): void => {
      if (!isOver) listener(...args);
      isOver = true;
    };
  patch(response, { ended: once(ended), broke: once(broke), keepsTail });
}
