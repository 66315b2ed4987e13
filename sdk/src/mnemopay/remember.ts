import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { withoutSecrets } from "../../../schemas/endpoints/endpoint.ts";
import { parseUsd } from "../../../schemas/money/money.ts";
import { withTimeout } from "../timers.ts";
import { PATIENCE_MS } from "./recall.ts";
import { sentenceOf, tagsOf } from "./sentence.ts";
import type { AnyAgent, MnemoPayPaymentResult } from "./types.ts";

export function log(debug: boolean, line: string): void {
  if (debug) console.log(`[mnemopay] ${line}`);
}

interface Keeping {
  debug: boolean;
  tags?: string[];
  /** Gives the transaction to settle or refund. */
  transaction: () => unknown;
}

/** Stores an outcome and closes its transaction, side by side so that a fault in one spares the other. */
export async function keep(agent: AnyAgent, result: MnemoPayPaymentResult, keeping: Keeping): Promise<void> {
  const { success, cost } = result;
  const { debug, tags = [] } = keeping;
  const endpoint = withoutSecrets(`${result.endpoint}`);
  const usd = parseUsd(cost);

  async function store(): Promise<void> {
    const options = { importance: success ? 0.7 : 0.9, tags: [...tagsOf(success, usd), ...tags] };
    await agent.remember(sentenceOf(endpoint, success, usd), options);
  }

  async function close(): Promise<void> {
    const transaction = await keeping.transaction();
    const id = ((transaction as { id?: string } | undefined)?.id ?? transaction) as string | undefined;
    if (!id) return;
    await (success ? agent.settle(id) : agent.refund(id));
    log(debug, `${success ? "settled" : "refunded"} tx ${id} for ${endpoint}`);
  }

  const failedTo = (step: string) => (error: unknown) =>
    log(debug, `failed to ${step} for ${endpoint}: ${safeReason(error) ?? "no reason given"}`);
  await Promise.all([
    store().catch(failedTo("store memory")),
    close().catch(failedTo(success ? "charge and settle" : "charge and refund")),
  ]);
}

/** Remembers a payment that you made yourself, and settles or refunds its transaction. A failing memory is ignored. */
export async function rememberPaymentOutcome(
  agent: AnyAgent,
  result: MnemoPayPaymentResult,
  debug = false,
): Promise<void> {
  await withTimeout(PATIENCE_MS, keep(agent, result, { debug, transaction: () => result.transactionId }));
}
