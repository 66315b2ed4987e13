// Streams payments as CSV, in a way that lets no part of a file pass for the whole.
import { Readable } from "node:stream";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { FastifyReply } from "fastify";
import { CSV_HEADER, csvRowOf } from "../../rules/index.ts";
import { paymentOf } from "../../schemas/payments/payment.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { type PaymentScope, readEveryPayment } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { watchDownloads } from "../downloads.ts";

const CHUNK_LENGTH = 2 ** 16;
const CUT_OFF = "INCOMPLETE: this file was cut off. Download it again.";

/** Every chunk but the last ends just inside a row's opening quote, so what has been sent so far is not valid CSV. */
async function* chunksOf(pages: AsyncIterable<PaymentEntry[]>, { now, testnet }: PaymentScope): AsyncGenerator<string> {
  let [chunk, begun] = [CSV_HEADER, false];
  try {
    for await (const entries of pages) {
      for (const entry of entries) {
        const row = csvRowOf(paymentOf(entry, now), testnet === true);
        if (chunk.length < CHUNK_LENGTH) chunk += row;
        else {
          yield chunk + row.slice(0, 1);
          [chunk, begun] = [row.slice(1), true];
          // A fast reader would otherwise keep advice waiting for a whole page.
          await yieldToEventLoop();
        }
      }
    }
  } catch (error) {
    if (begun) yield `${chunk}"${CUT_OFF}`;
    // Lets those words leave before the connection is cut.
    await yieldToEventLoop();
    throw error;
  }
  yield chunk;
}

type CsvSender = (reply: FastifyReply, scope: PaymentScope) => Promise<FastifyReply>;

export function createCsvSender(app: App, { database, log }: Pick<RouteDependencies, "database" | "log">): CsvSender {
  const watched = watchDownloads(app, log, "a CSV of payments");

  return async (reply, scope) => {
    const chunks = chunksOf(readEveryPayment(database.bulk, scope), scope);
    // Until the first chunk is there, a failure is an ordinary error answer.
    const first = await chunks.next();
    if (reply.request.method === "HEAD") await chunks.return(undefined);
    const stream = Readable.from(chunks, { objectMode: false, highWaterMark: 0 });
    stream.unshift(first.value);
    return reply
      .type("text/csv; charset=utf-8")
      .header("content-disposition", 'attachment; filename="payments.csv"')
      .header("cache-control", "no-store")
      .send(watched(stream));
  };
}
