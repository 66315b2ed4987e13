// The rules of docs/reference/budgets.md as a plain sum over every record, in whole cents, for the ledger's tests.
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { createPlainApprovals } from "./plain-approvals.ts";

export const dollars = (cents) => `${cents / 100}`;
const centsOf = (usd) => Math.round(Number(usd) * 100);
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

function monthOf(now) {
  const date = new Date(now);
  return [0, 1].map((months) => Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months));
}

/** Each limit's member, with the start and the end of its period. */
const spansOf = ({ totalSince }, now) => ({
  perHourUsd: [now - (now % HOUR), now - (now % HOUR) + HOUR],
  perDayUsd: [now - (now % DAY), now - (now % DAY) + DAY],
  perMonthUsd: monthOf(now),
  totalUsd: [Date.parse(totalSince), Number.POSITIVE_INFINITY],
});

export function createPlainBooks() {
  const [holds, payments, budgets] = [[], new Map(), new Map()];
  const approvals = createPlainApprovals();
  const holdOf = ({ holdIds, agentId }) =>
    holds.find((hold) => hold.holdId === holdIds[0] && hold.agentId === (agentId ?? hold.agentId));
  const isKnown = ({ cents, voided, charged, risk }) => cents !== null || voided || (charged === "no" && risk === "no");
  const openHolds = () =>
    holds.filter(
      (hold) => !hold.freed && ![...payments.values()].some((each) => holdOf(each) === hold && isKnown(each)),
    );

  const nameOf = ({ agentId, tag }) => JSON.stringify([agentId, tag?.key, tag?.value]);
  function budgetOf(target) {
    const fallback = target.tag && budgets.get(nameOf({ ...target, tag: { ...target.tag, value: "*" } }));
    return budgets.get(nameOf(target)) ?? (fallback && { ...fallback, tag: { ...target.tag, inherited: true } });
  }

  function sumsOf(budget, [from, to], testnet) {
    const covers = (agentId, tags) =>
      budget.tag ? tags[budget.tag.key] === budget.tag.value : [agentId, "*"].includes(budget.agentId);
    const counts = (agentId, tags, at) => covers(agentId, tags) && at >= from && at < to;
    const held = sum(
      openHolds().map((hold) => (counts(hold.agentId, hold.tags, hold.at) ? hold[testnet ? "test" : "live"] : 0)),
    );
    const uncharged = new Map();
    let spent = 0;
    for (const payment of payments.values()) {
      const hold = holdOf(payment);
      const agentId = payment.agentId ?? hold?.agentId ?? "";
      const at = hold && payment.startedAt <= hold.at + 2 * DAY ? hold.at : payment.startedAt;
      const tags = { ...payment.tags, ...hold?.tags };
      if (payment.voided || payment.cents === null || payment.testnet !== testnet || !counts(agentId, tags, at))
        continue;
      const charged = payment.charged === "yes" ? payment.chargedCents - payment.refundedCents : 0;
      spent += charged;
      if (payment.risk === "no" || (payment.risk === "seller_says_no" && budget.trustSellers)) continue;
      const group = payment.channelId ? `${agentId} ${payment.risk}` : payment.id;
      uncharged.set(group, (uncharged.get(group) ?? 0) + payment.cents - payment.refundedCents - charged);
    }
    const atRisk = sum([...uncharged.values()].map((cents) => Math.max(cents, 0)));
    return { held, spent, atRisk, used: held + spent + atRisk };
  }

  function expectedSums(budget, now, testnet) {
    const spans = spansOf(budget, now);
    const left = (limit) =>
      budget[limit] && dollars(Math.max(centsOf(budget[limit]) - sumsOf(budget, spans[limit], testnet).used, 0));
    const { held, spent, atRisk } = sumsOf(budget, spans.perDayUsd, testnet);
    return {
      heldUsd: dollars(held),
      spentTodayUsd: dollars(spent),
      atRiskUsd: dollars(atRisk),
      remainingUsd: left("perDayUsd"),
      remainingHourUsd: left("perHourUsd"),
      remainingMonthUsd: left("perMonthUsd"),
      remainingTotalUsd: left("totalUsd"),
    };
  }

  return {
    holds,
    payments,
    approvals,
    budgetOf,
    setBudget: (target, budget) => (budget ? budgets.set(nameOf(target), budget) : budgets.delete(nameOf(target))),
    openHolds,
    isPaid: (holdId) => [...payments.values()].some(({ holdIds }) => holdIds.includes(holdId)),

    /** Takes the hold if the price fits, and returns whether it did. */
    ask(agentId, holdId, cents, testnet, tags, now) {
      const kind = testnet ? "test" : "live";
      const own = holds.find((hold) => hold.holdId === holdId);
      const ofTags = Object.entries(tags).map(([key, value]) => ({ agentId: "*", tag: { key, value } }));
      const applying = [{ agentId }, { agentId: "*" }, ...ofTags].map(budgetOf);
      const limits = applying.flatMap((budget) =>
        Object.entries(budget ? spansOf(budget, now) : {})
          .filter(([limit]) => budget[limit] !== null)
          .map(([limit, span]) => ({
            from: span[0],
            left: centsOf(budget[limit]) - sumsOf(budget, span, testnet).used,
          })),
      );
      if (limits.some(({ from, left }) => cents > left + (own?.at >= from ? own[kind] : 0))) return false;
      const isDear = applying.some((budget) => budget?.approveAboveUsd && cents > centsOf(budget.approveAboveUsd));
      if (isDear && !approvals.ask({ agentId, holdId, cents, testnet, tags }, now)) return false;
      if (limits.length === 0 && !isDear) return true;
      if (!own) holds.push({ agentId, holdId, tags, at: now, live: 0, test: 0, [kind]: cents });
      else if (cents > own[kind] || limits.some(({ from }) => own.at < from)) {
        Object.assign(own, { at: now, [kind]: Math.max(cents, own[kind]) });
      }
      return true;
    },

    expectedBudgets: (targets, now) =>
      targets
        .flatMap((target) => budgetOf(target) ?? [])
        .map((budget) => ({ ...budget, ...expectedSums(budget, now, false), test: expectedSums(budget, now, true) })),

    expectedHolds(now) {
      const from = Math.min(
        monthOf(now)[0],
        ...[...budgets.values()].map(({ totalSince }) => Date.parse(totalSince) || now),
      );
      const amounts = openHolds().flatMap(({ at, live, test }) => (at >= from ? [live, test] : []));
      return amounts.filter(Boolean).map(dollars).sort();
    },
  };
}
