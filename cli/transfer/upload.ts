// Sends what was found in a file, in bodies that keep within the limits.
import { MAX_BODY_BYTES, MAX_EVENTS, receiptSchema } from "../../schemas/payments/event.ts";
import type { ParsedEvent, RejectedEntry } from "./entries.ts";
import { readJsonBody, type TransferClient } from "./transfer-client.ts";

/** Under nginx's default limit of 1 MiB, and too few to hold more objects and arrays than a body may. */
const BODY_BYTES = 900_000;

export interface Receipt {
  accepted: number;
  /** In the order of the file. */
  bad: RejectedEntry[];
}

async function post(link: TransferClient, events: ParsedEvent[]): Promise<Receipt> {
  if (events.length === 0) return { accepted: 0, bad: [] };
  const response = await link.request("/v1/events?import=true", events.map(({ text }) => text).join("\n"));
  const answer = await readJsonBody(response);
  if (response.status === 413) {
    if (events.length === 1) return { accepted: 0, bad: events.map((event) => badAt(event, "is too large to send")) };
    const half = events.length >> 1;
    const [first, second] = [await post(link, events.slice(0, half)), await post(link, events.slice(half))];
    return { accepted: first.accepted + second.accepted, bad: first.bad.concat(second.bad) };
  }
  const receipt = receiptSchema.safeParse(answer).data;
  if (!receipt || receipt.accepted + receipt.rejected.length !== events.length) {
    throw link.responseError(response.status, answer);
  }
  const bad = receipt.rejected.flatMap(({ index, reason }) => (events[index] ? badAt(events[index], reason) : []));
  return { accepted: receipt.accepted, bad };
}

const badAt = ({ line, column }: ParsedEvent, reason: string): RejectedEntry => ({ line, column, reason });

export interface Upload {
  add(entry: ParsedEvent | RejectedEntry): Promise<void>;
  /** Resolves once all that was added has its receipt. */
  finish(): Promise<void>;
}

/** One body is on its way while the next is filled. */
export function createUpload(link: TransferClient, onReceipt: (receipt: Receipt) => void): Upload {
  let events: ParsedEvent[] = [];
  let unreadable: RejectedEntry[] = [];
  let bytes = 0;
  let sending = Promise.resolve();

  async function send(): Promise<void> {
    await sending;
    const known = unreadable;
    sending = post(link, events).then(({ accepted, bad }) =>
      onReceipt({ accepted, bad: known.concat(bad).sort((a, b) => a.line - b.line || a.column - b.column) }),
    );
    // Its failure is met at the next `await`, and must not end the process before that.
    sending.catch(() => undefined);
    [events, unreadable, bytes] = [[], [], 0];
  }

  return {
    async add(entry) {
      const size = "text" in entry ? Buffer.byteLength(entry.text) + 1 : 0;
      if (bytes + size > BODY_BYTES || events.length + unreadable.length === MAX_EVENTS) await send();
      if (!("text" in entry)) unreadable.push(entry);
      else if (size > MAX_BODY_BYTES) unreadable.push(badAt(entry, "is over 8 MiB"));
      else {
        events.push(entry);
        bytes += size;
      }
    },
    async finish() {
      await send();
      await sending;
    },
  };
}
