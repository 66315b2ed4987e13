// An endpoint's state as compressed text, which takes a sixth of the memory that its objects do. The worker stores this
// form, and the advisor unpacks it when the endpoint is asked about.

import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { EndpointState, StateChange } from "../../rules/index.ts";
import type { LiveAndTest } from "../../schemas/budgets/ledger.ts";
import type { EndpointCounts, Observation } from "../../schemas/endpoints/endpoint-record.ts";

/** A state is a few kilobytes, for which zlib's default buffers would take longer to set up than to use. */
const COMPRESSION = { level: 1, memLevel: 4, windowBits: 12, chunkSize: 4096 };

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
  "refundedUsd",
] as const;

/** What most of an endpoint's payments have in common, in the order of `PROFILE`. */
type Profile = unknown[];

type PackedCounts = Pick<EndpointCounts, "outcomes" | "interactions"> & {
  charges: [string, number][];
  refunds: [string, number][];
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
  refunds: [...counts.refunds],
  latencies: [...counts.latencies],
  failures: [...counts.failures],
});

const unpackCounts = (counts: PackedCounts): EndpointCounts => ({
  ...counts,
  charges: new Map(counts.charges),
  refunds: new Map(counts.refunds),
  latencies: new Map(counts.latencies),
  failures: new Map(counts.failures),
});

function rowOf(
  { id, version, startedAt, sentAt, durationMs, agentId, wallet }: Observation,
  profile: number,
): PackedPayment {
  return [id, version, startedAt, sentAt - startedAt, durationMs, agentId, wallet, profile];
}

const profileOf = (payment: Observation): Profile => PROFILE.map((name) => payment[name]);

function observationFrom(
  [id, version, startedAt, sentAfterMs, durationMs, agentId, wallet]: PackedPayment,
  profile: Profile,
): Observation {
  const [testnet, outcome, charged, fault, reason, status, method, operation, capability] = profile;
  const [network, payTo, usd, askedUsd, refundedUsd] = profile.slice(9);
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
    refundedUsd,
  } as Observation;
}

export function packState({ payments, earlier, ...rest }: EndpointState): string {
  const examples: Observation[] = [];
  const rows = payments.map((payment): PackedPayment => {
    let profile = examples.findLastIndex((example) => PROFILE.every((name) => example[name] === payment[name]));
    if (profile < 0) profile = examples.push(payment) - 1;
    return rowOf(payment, profile);
  });
  const json = JSON.stringify({
    ...rest,
    payments: rows,
    profiles: examples.map(profileOf),
    earlier: earlier && { live: packCounts(earlier.live), test: packCounts(earlier.test) },
  } satisfies Packed);
  return deflateRawSync(json, COMPRESSION).toString("base64");
}

export function unpackState(text: string): EndpointState {
  const packed: Packed = JSON.parse(inflateRawSync(Buffer.from(text, "base64"), COMPRESSION).toString());
  const { payments, profiles, earlier, countedAt, completeAfter, capability, unreachableAt, stale } = packed;
  return {
    payments: payments.map((payment) => observationFrom(payment, profiles[payment[7]] as Profile)),
    earlier: earlier && { live: unpackCounts(earlier.live), test: unpackCounts(earlier.test) },
    countedAt,
    completeAfter,
    capability,
    unreachableAt,
    stale,
  };
}

/**
 * Adds a change to a list of packed ones. Each is a row, a tab and a profile, and a profile that is the same as the one
 * before it is left out.
 */
export function appendChange(changes: string[], { id, version, payment }: StateChange): void {
  const row = JSON.stringify(payment ? rowOf(payment, 0) : [id, version]);
  const profile = JSON.stringify(payment && profileOf(payment));
  const isRepeated = changes.findLast((change) => !change.endsWith("\t"))?.endsWith(`\t${profile}`);
  // `join` makes one flat string. What `JSON.stringify` returns is a tree of pieces, and takes half as much again.
  changes.push([row, isRepeated ? "" : profile].join("\t"));
}

export function unpackChanges(changes: string[]): StateChange[] {
  let profile: Profile | null = null;
  return changes.map((change) => {
    const [rowText = "", profileText] = change.split("\t");
    const row: PackedPayment = JSON.parse(rowText);
    if (profileText) profile = JSON.parse(profileText);
    return { id: row[0], version: row[1], payment: profile && observationFrom(row, profile) };
  });
}
