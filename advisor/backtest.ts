// Replays a history through advice. A call that advice denies is not made, so it teaches nothing.

import { NO_SURROUNDINGS } from "../rules/index.ts";
import type { Observation } from "../schemas/endpoints/endpoint-record.ts";
import type { HistoryRow } from "../schemas/endpoints/history.ts";
import { addUsd } from "../schemas/money/money.ts";
import { type Charged, UNDELIVERED } from "../schemas/payments/payment-entry.ts";
import { createProjectMemory, type MemoryOptions } from "./memory/project-memory.ts";
import { createStateCaches } from "./memory/state-caches.ts";

export interface BacktestResult {
  calls: number;
  /** Calls that took the money and delivered nothing, and those of them that advice would have denied. */
  losses: number;
  lossesAvoided: number;
  /** Calls that were delivered, and those of them that advice would have denied. */
  goodCalls: number;
  goodCallsBlocked: number;
  /** The same two in dollars. `null` where a row that they count has no price. */
  lostUsd: string | null;
  savedUsd: string | null;
  /** How much less squared error the score has than the history's overall delivery rate. `null` if all ended alike. */
  skill: number | null;
}

/** A real answer takes a moment, so a call knows nothing of those that began just before it. */
const ANSWER_MS = 400;

function chargedOf({ charged }: HistoryRow): Charged {
  if (charged === null) return "unknown";
  return charged ? "yes" : "no";
}

function observationFrom(row: HistoryRow, index: number): Observation {
  const { at, delivered, status, usd, payTo, agentId = null, method = null, operation = null } = row;
  const charged = chargedOf(row);
  return {
    id: `${index}`,
    version: 1,
    startedAt: at,
    sentAt: at,
    durationMs: ANSWER_MS,
    agentId,
    wallet: null,
    testnet: false,
    outcome: delivered ? "delivered" : UNDELIVERED[charged],
    charged,
    fault: delivered ? null : "unknown",
    reason: null,
    status,
    method,
    operation,
    capability: null,
    network: null,
    payTo,
    usd,
    askedUsd: usd,
    refundedUsd: "0",
  };
}

const sumOf = (rows: HistoryRow[]): string | null =>
  rows.reduce<string | null>((sum, { usd }) => (sum === null || usd === null ? null : addUsd(sum, usd)), "0");

/** Calls that start within `togetherMs` of a first one are all advised before any of them is answered. */
export function backtest(
  history: readonly HistoryRow[],
  options: MemoryOptions,
  togetherMs = ANSWER_MS,
): BacktestResult {
  const rows = history.toSorted((a, b) => a.at - b.at);
  const memory = createProjectMemory(options, createStateCaches(Number.MAX_SAFE_INTEGER), () => NO_SURROUNDINGS.shared);
  const denied = new Set<HistoryRow>();
  const probes = new Set<string>();
  let unanswered: { endpoint: string; payment: Observation }[] = [];
  let roundStartedAt = Number.NEGATIVE_INFINITY;
  let squaredError = 0;

  for (const [index, row] of rows.entries()) {
    const { at, endpoint, agentId = null, method, operation, payTo } = row;
    if (at - roundStartedAt >= togetherMs) {
      for (const each of unanswered)
        memory.apply(each.endpoint, { id: each.payment.id, version: 1, payment: each.payment }, at);
      unanswered = [];
      roundStartedAt = at;
      probes.clear();
    }
    const { unreliable, probe, insight } = memory
      .assess(endpoint, at)
      .assessCall({ agentId, method, operation, payTo });
    squaredError += (insight.reliability.score - (row.delivered ? 1 : 0)) ** 2;
    if (unreliable && (!probe || probes.has(probe.key))) denied.add(row);
    else unanswered.push({ endpoint, payment: observationFrom(row, index) });
    if (probe) probes.add(probe.key);
  }

  const losses = rows.filter(({ delivered, charged }) => charged && !delivered);
  const avoided = losses.filter((row) => denied.has(row));
  const good = rows.filter(({ delivered }) => delivered);
  const errorOfConstant = good.length * (1 - good.length / rows.length);
  return {
    calls: rows.length,
    losses: losses.length,
    lossesAvoided: avoided.length,
    goodCalls: good.length,
    goodCallsBlocked: good.filter((row) => denied.has(row)).length,
    lostUsd: sumOf(losses),
    savedUsd: sumOf(avoided),
    skill: errorOfConstant > 0 ? 1 - squaredError / errorOfConstant : null,
  };
}
