// An endpoint's state as one line of text, which takes a third of the memory that its objects do. The worker stores
// this form, and the advisor unpacks it when the endpoint is asked about.
import type { EndpointCounts, Observation } from "../../schemas/endpoint-record.ts";
import type { LiveAndTest } from "../budget-limits.ts";
import type { EndpointState } from "./endpoint-state.ts";

/** What differs from payment to payment. The last member is an index into the list of `Profile`s. */
type PackedPayment = [
  id: string,
  version: number,
  startedAt: number,
  sentAfterMs: number,
  durationMs: number | null,
  agentId: string | null,
  wallet: string | null,
  profile: number,
];

const PROFILE = [
  "testnet",
  "outcome",
  "charged",
  "fault",
  "reason",
  "status",
  "method",
  "operation",
  "capability",
  "network",
  "payTo",
  "usd",
  "askedUsd",
] as const;

/** What most of an endpoint's payments have in common, in the order of `PROFILE`. */
type Profile = unknown[];

type PackedCounts = Pick<EndpointCounts, "outcomes" | "interactions"> & {
  charges: [string, number][];
  latencies: [number, number][];
  failures: [string, number][];
};

interface Packed extends Omit<EndpointState, "payments" | "earlier"> {
  payments: PackedPayment[];
  profiles: Profile[];
  earlier: LiveAndTest<PackedCounts> | null;
}

const packCounts = (counts: EndpointCounts): PackedCounts => ({
  ...counts,
  charges: [...counts.charges],
  latencies: [...counts.latencies],
  failures: [...counts.failures],
});

const unpackCounts = (counts: PackedCounts): EndpointCounts => ({
  ...counts,
  charges: new Map(counts.charges),
  latencies: new Map(counts.latencies),
  failures: new Map(counts.failures),
});

export function packState({ payments, earlier, ...rest }: EndpointState): string {
  const examples: Observation[] = [];
  const rows = payments.map((payment): PackedPayment => {
    let profile = examples.findLastIndex((example) => PROFILE.every((name) => example[name] === payment[name]));
    if (profile < 0) profile = examples.push(payment) - 1;
    const { id, version, startedAt, sentAt, durationMs, agentId, wallet } = payment;
    return [id, version, startedAt, sentAt - startedAt, durationMs, agentId, wallet, profile];
  });
  return JSON.stringify({
    ...rest,
    payments: rows,
    profiles: examples.map((example) => PROFILE.map((name) => example[name])),
    earlier: earlier && { live: packCounts(earlier.live), test: packCounts(earlier.test) },
  } satisfies Packed);
}

export function unpackState(text: string): EndpointState {
  const { payments, profiles, earlier, countedAt, completeAfter, capability, stale }: Packed = JSON.parse(text);
  return {
    payments: payments.map(([id, version, startedAt, sentAfterMs, durationMs, agentId, wallet, index]) => {
      const profile = profiles[index] as Profile;
      const [testnet, outcome, charged, fault, reason, status, method, operation, capability] = profile;
      const [network, payTo, usd, askedUsd] = profile.slice(9);
      const sentAt = startedAt + sentAfterMs;
      return {
        id,
        version,
        startedAt,
        sentAt,
        durationMs,
        agentId,
        wallet,
        testnet,
        outcome,
        charged,
        fault,
        reason,
        status,
        method,
        operation,
        capability,
        network,
        payTo,
        usd,
        askedUsd,
      } as Observation;
    }),
    earlier: earlier && { live: unpackCounts(earlier.live), test: unpackCounts(earlier.test) },
    countedAt,
    completeAfter,
    capability,
    stale,
  };
}
