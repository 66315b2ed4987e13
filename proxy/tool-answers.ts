// Lets an MCP tool's answer end a paid request, in place of the HTTP 200 that carries it.
import type { IncomingMessage } from "node:http";
import { PassThrough, Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { isMcpRequest, readToolAnswer } from "../sdk/src/mcp/over-http.ts";
import { receiptHeaderIn } from "../sdk/src/protocols/index.ts";
import type { RequestTracer } from "./tracers.ts";

const DECODERS = new Map<string, () => PassThrough>([
  ["identity", () => new PassThrough()],
  ["gzip", createUnzip],
  ["deflate", createUnzip],
  ["br", createBrotliDecompress],
]);

/** A decoded copy of a body, which fills as the client is sent the original. */
function copyOf(body: IncomingMessage): ReadableStream<Uint8Array> | undefined {
  const copy = DECODERS.get(body.headers["content-encoding"]?.toLowerCase() ?? "identity")?.();
  if (!copy) return undefined;
  // Without the pause, listening would start the flow before the client is joined to it.
  body.pause().on("data", (chunk: Buffer) => copy.destroyed || copy.write(chunk));
  body.once("close", () => (body.complete ? copy.end() : copy.destroy(new Error("the answer broke off"))));
  return Readable.toWeb(copy) as ReadableStream<Uint8Array>;
}

export function withToolAnswers(tracer: RequestTracer): RequestTracer {
  return async (asked) => {
    const trace = await tracer(asked);
    if (!trace.paid || asked.method !== "POST" || !isMcpRequest(asked.header)) return trace;
    let isReading = false;
    return {
      ...trace,
      async answered(heard) {
        const copy = heard.status === 200 && heard.stream && copyOf(heard.stream);
        if (!copy) return trace.answered(heard);
        isReading = true;
        // The client is not kept waiting, because the tool may need something from it before it answers.
        readToolAnswer(copy, heard.header)
          .then<unknown, unknown>(trace.answered, (error: unknown) =>
            receiptHeaderIn(heard.header) ? trace.answered({ ...heard, status: 502 }) : trace.failed(error, 502),
          )
          // A denial of a new challenge has no answer left to replace, and the next proof will meet it again.
          .catch(() => {})
          .finally(() => {
            isReading = false;
          });
        return {};
      },
      cutShort: () => isReading || trace.cutShort?.(),
    };
  };
}
