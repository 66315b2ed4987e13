// A tool's answer inside an HTTP 200. The status says only that the transport worked, so the tool's answer decides.

import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { MAX_BODY_BYTES } from "../body.ts";
import type { SentPayment } from "../buyer/sent-payment.ts";
import type { Core } from "../core.ts";
import { receiptHeaderIn } from "../protocols/index.ts";
import { type HeaderGetter, type Proof, parseObject } from "../protocols/protocol.ts";
import { answerOfError, answerOfResult, type ToolAnswer } from "./wire.ts";

/** Other JSON-RPC services sell their errors as answers, so a request must show that it is MCP's. */
export const isMcpRequest = (header: HeaderGetter, body?: unknown): boolean =>
  typeof body === "string"
    ? body.includes('"tools/call"')
    : !!header("mcp-protocol-version") || /^(?=.*application\/json).*text\/event-stream/.test(header("accept") ?? "");

/** A paywall in front of the server gives its receipt in HTTP's headers, and may have settled whatever the tool said. */
export const withHttpReceipt = (answer: ToolAnswer, http?: HeaderGetter): ToolAnswer =>
  http && receiptHeaderIn(http) ? { ...answer, header: http } : answer;

/**
 * Reads a copy of a 200's body, which is JSON or an event stream, as far as the tool's answer. What is not MCP's, or is
 * too long for a refusal, stays a 200. It rejects if the body ends or breaks first.
 */
export async function readToolAnswer(copy: ReadableStream<Uint8Array>, header: HeaderGetter): Promise<ToolAnswer> {
  const isStream = /^text\/event-stream/i.test(header("content-type") ?? "");
  const reader = copy.getReader();
  const decoder = new TextDecoder();
  let text = "";
  try {
    while (text.length <= MAX_BODY_BYTES) {
      const { done, value } = await reader.read();
      text += decoder.decode(value, { stream: true });
      const parts = isStream ? text.split(/\r?\n\r?\n/) : [text];
      if (!done) text = parts.pop() as string;
      for (const part of parts) {
        const json = isStream ? part.match(/^data:.*/gm)?.map((line) => line.slice(5)) : [part];
        const written = json?.join("\n").trim();
        if (isStream && !written) continue;
        const message: JsonObject = objectOf(parseObject(written ?? ""));
        // A server's own requests and notifications come before its answer.
        if (isStream && (message.method || (done && !message.jsonrpc))) continue;
        if (!message.jsonrpc) return { status: 200, header };
        const answer = message.error ? answerOfError(message.error, true) : answerOfResult(message.result, true);
        return withHttpReceipt(answer, header);
      }
      if (done) throw new Error("the stream ended before the tool's answer");
    }
    return { status: 200, header };
  } finally {
    // This is not awaited, because it resolves only once the original body is finished with too.
    reader.cancel().catch(() => {});
  }
}

/** A traced MCP client's proofs that are on their way. A traced fetch under it tells these what it hears, and records nothing. */
export const toolPaymentsOf = (core: Core): Map<string, SentPayment> => {
  core.toolPayments ??= new Map();
  return core.toolPayments;
};

export const proofKeyOf = ({ terms, paymentId }: Proof): string => terms.proofId ?? paymentId;
