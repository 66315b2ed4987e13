// What the doctor makes of the server's status.
import type { Status } from "../../schemas/api/status.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";

export interface Finding {
  check: string;
  /** Only a `problem` fails the command. */
  level: "ok" | "note" | "problem";
  found: string;
  fix?: string;
}

export const ok = (check: string, found: string): Finding => ({ check, level: "ok", found });
export const note = (check: string, found: string, fix: string): Finding => ({ check, level: "note", found, fix });
export const problem = (check: string, found: string, fix: string): Finding => ({
  check,
  level: "problem",
  found,
  fix,
});

const MAX_SKEW_MS = 5 * SECOND;
const MAX_LAG_MS = 30 * SECOND;

/** The server read its clock between `askedAt` and `answeredAt`. */
export function clockFinding({ serverTime }: Status, askedAt: number, answeredAt: number): Finding {
  const skewMs = Math.max(askedAt - serverTime, serverTime - answeredAt);
  if (skewMs <= MAX_SKEW_MS) return ok("clock", "this machine agrees with the server");
  const found = `this machine is ${Math.round(skewMs / SECOND)} s ${serverTime > answeredAt ? "behind" : "ahead of"} the server`;
  return problem(
    "clock",
    found,
    "turn on time synchronisation on both; a wrong clock misdates payments and expires authorizations",
  );
}

export function queueFinding({ queue: { batches, lagMs, setAside } }: Status): Finding {
  if (lagMs > MAX_LAG_MS)
    return problem(
      "queue",
      `${batches} batch(es) have waited for up to ${Math.round(lagMs / SECOND)} s`,
      "start a worker, or read its log",
    );
  if (setAside > 0)
    return problem(
      "queue",
      `${setAside} job(s) or payment(s) were set aside`,
      "read the worker's log; then `tollbook queue retry`, or without Redis `tollbook rebuild`",
    );
  return ok("queue", "events reach the books");
}

const FIXES = {
  buyer: {
    none: "wrap the paying fetch: tollbook.wrapFetch(fetch, (traced) => wrapFetchWithPayment(traced, client))",
    unfinished: "await tollbook.close() before the process exits",
    partlyTraced: [
      "were made without advice, so no budget could stop them",
      "leave `consult` on, and give the buyer a key with the role agent",
    ],
  },
  seller: {
    none: "put traceExpress, traceHono or traceFastify before the paywall",
    unfinished: "put the middleware before the paywall; on a host that freezes the process, await tollbook.flush()",
    partlyTraced: [
      "have no event from a facilitator",
      "wrap the facilitator's client with traceFacilitator, on the same tollbook",
    ],
  },
} as const;

export function sideFindings(side: "buyer" | "seller", status: Status): Finding[] {
  const { payments, unfinished, withoutEndpoint, unpriced, partlyTraced, inDoubt } = status[side];
  const fixes = FIXES[side];
  if (payments === 0) return [note(side, "no payment in the last day", `if there should be: ${fixes.none}`)];
  const gaps: [count: number, make: typeof note, what: string, fix: string][] = [
    [unfinished, problem, "have no last event", fixes.unfinished],
    [withoutEndpoint, problem, "name no endpoint", fixes.none],
    [partlyTraced, note, ...fixes.partlyTraced],
    [unpriced, note, "have no dollar value", "add the token to TOLLBOOK_ASSETS, then `tollbook rebuild`"],
    [inDoubt, note, "are in doubt", "give the worker a node for their network in TOLLBOOK_RPC_URLS"],
  ];
  const findings = gaps
    .filter(([count]) => count > 0)
    .map(([count, make, what, fix]) => make(side, `${count} of ${payments} payment(s) in the last day ${what}`, fix));
  return findings.length > 0 ? findings : [ok(side, `${payments} payment(s) in the last day, all whole`)];
}
