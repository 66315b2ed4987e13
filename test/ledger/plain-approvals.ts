// The rules of docs/reference/approvals.md as a plain list, in whole cents, for the ledger's tests.
import { isDeepStrictEqual } from "node:util";
import { DAY, HOUR, MINUTE } from "../../schemas/basics/time-units.ts";

export function createPlainApprovals() {
  const all = [];

  function statusOf({ askedAt, decidedAt, approved, usedBy }, now) {
    if (usedBy) return "used";
    if (now >= (decidedAt ? decidedAt + HOUR : askedAt + DAY)) return "expired";
    return decidedAt ? (approved ? "approved" : "rejected") : "pending";
  }

  return {
    all,
    statusOf,

    /** Whether a payment that needs an approval may go ahead. If it has none, one is asked for. */
    ask({ holdId, cents, ...payment }, now) {
      const covering = all
        .filter((each) => isDeepStrictEqual(each.payment, payment) && cents <= each.cents)
        .sort((a, b) => a.cents - b.cents);
      if (covering.some(({ usedBy, usedAt }) => usedBy === holdId && now < usedAt + 10 * MINUTE)) return true;
      const approved = covering.find((each) => statusOf(each, now) === "approved");
      if (approved) Object.assign(approved, { usedBy: holdId, usedAt: now });
      else if (!covering.some((each) => ["pending", "rejected"].includes(statusOf(each, now)))) {
        all.push({ payment, cents, askedAt: now });
      }
      return approved !== undefined;
    },

    report({ holdIds, agentId, outcome, charged, risk }, now) {
      for (const each of all) {
        const isItsPayment =
          each.usedBy && each.usedBy === holdIds[0] && [null, each.payment.agentId].includes(agentId);
        if (!isItsPayment || each.isSpent || now >= Math.max(each.decidedAt + HOUR, each.usedAt + 10 * MINUTE))
          continue;
        if (charged !== "no" || risk !== "no") each.isSpent = true;
        else if (outcome === "declined") each.usedBy = undefined;
      }
    },
  };
}
