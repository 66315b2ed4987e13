// Weighs payments into the evidence for reputation. It is done here, so that an agent is one row however many
// sellers it paid, and so that any number of agents can be ranked.
import type {
  ReputationCounts,
  ReputationEvidence,
  ReputationPart,
  ReputationWeights,
} from "../../schemas/payments/agent.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql, uint64Array } from "../clickhouse/sql.ts";
import { outcomeAt } from "./rows.ts";

const PARTS = ["payer", "value", "care"] as const satisfies ReputationPart[];
const FROM_ROWS = ["paid", "excused", "bounced", "delivered", "wasted", "inDoubt", "sent", "against"] as const;
const COUNTS = [...FROM_ROWS, "persisted"] as const;

export type ReputationRow = { agent: string; testnet: boolean; sellers: string } & Record<
  (typeof COUNTS)[number],
  string
> &
  Record<`${ReputationPart}${"Weight" | "Good"}`, number>;

const WEIGHTS = PARTS.flatMap((part) => [`${part}Weight`, `${part}Good`]);
const COLUMNS = ["agent", "testnet", "sellers", ...COUNTS, ...WEIGHTS];

/** A `ReputationRow` as one value, so that another query can carry it along. */
export const REPUTATION_TUPLE = raw(`(${COLUMNS.join()})`);
export const reputationRowOf = (tuple: unknown[]): ReputationRow =>
  Object.fromEntries(COLUMNS.map((name, index) => [name, tuple[index]])) as ReputationRow;

const each = <Name extends string>(names: readonly Name[], column: (name: Name) => Sql): Sql =>
  raw(names.map((name) => column(name).text).join());
const summed = (names: readonly string[]): Sql => each(names, (name) => sql`sum(${raw(name)}) AS ${raw(name)}`);

const weightAt = (time: Sql, { now, halfLifeMs }: ReputationWeights): Sql =>
  sql`exp2(least(${time} - ${now}, 0) / ${halfLifeMs})`;

/** The payments that are judged, and for each of them the number that stands for its agent. */
export interface JudgedPayments {
  where: Sql;
  agent: Sql;
}

/** What each payment counts as. Its `seller` stands for a host and a kind of money. */
function byPayment({ where, agent }: JudgedPayments, policy: ReputationWeights, prewhere: Sql = sql``): Sql {
  return sql`
    SELECT agent, sellerHash + testnet AS seller, testnet, endpoint, startedAt,
      ${weightAt(sql`startedAt`, policy)} AS weight,
      ending = 'delivered' AS isdelivered, ending = 'paid_not_delivered' AS iswasted, ending = 'in_doubt' AS isinDoubt,
      isdelivered OR iswasted AS ispaid,
      ending = 'failed' AND fault = 'payer' AS isbounced,
      (ending = 'failed' OR isinDoubt) AND fault != 'payer'
        AND (fault IN ('seller', 'facilitator', 'network') OR ifNull(status, 0) >= 500) AS isexcused,
      true AS issent, againstAdvice AS isagainst
    FROM (
      SELECT ${agent} AS agent, ${outcomeAt(policy.now)} AS ending, sellerHash, testnet, endpoint, startedAt, fault,
        status, againstAdvice
      FROM payments FINAL ${prewhere}
      WHERE ${where} AND trusted AND outcome != 'declined' AND (againstAdvice OR ending != 'pending'))`;
}

/**
 * The places where an agent may have lost too many payments in a row, which are few. Replaced versions of rows count
 * too, which can only add places, and spares the cost of `FINAL`.
 */
async function readSuspectPlaces(
  connection: Connection,
  { where, agent }: JudgedPayments,
  { unluckyLosses }: ReputationWeights,
): Promise<bigint[]> {
  const places = await connection.lines(sql`
    SELECT DISTINCT place FROM payments PREWHERE outcome IN ('paid_not_delivered', 'pending') WHERE ${where}
    GROUP BY place, ${agent} HAVING count() > ${unluckyLosses}`);
  return places.map(BigInt);
}

/** By agent and seller, the losses that came after too many in a row at one endpoint, too soon to be a probe. */
function avoidableLosses(judged: JudgedPayments, policy: ReputationWeights, places: bigint[]): Sql {
  const { unluckyLosses, probe } = policy;
  // A step this far down takes a running sum back to zero.
  const reset = -(2 ** 50);
  // A payment's mark sorts by time, and ends in 0 (delivered), 1 (lost) or 2 (lost after a warning).
  return sql`
    SELECT agent, seller, sum(length(losses)) AS persisted,
      sum(arraySum(mark -> ${weightAt(sql`intDiv(mark, 4)`, policy)}, losses)) AS persistedWeight
    FROM (
      WITH arraySort(groupArray(startedAt * 4 + iswasted * (1 + isagainst))) AS marks,
        arrayDifference(arrayMap(mark -> intDiv(mark, 4), marks)) AS gaps,
        arrayCumSumNonNegative(arrayMap(mark -> if(mark % 4 = 0, ${reset}, 1), marks)) AS runs,
        arrayCumSumNonNegative(arrayMap((run, gap) -> if(run > 1, gap, ${reset}), runs, gaps)) AS lengths
      SELECT agent, seller, arrayFilter((mark, run, gap, failing) -> mark % 4 = 1 AND run > ${unluckyLosses}
        AND gap < least(greatest((failing - gap) * ${probe.share}, ${probe.minMs}), ${probe.maxMs}),
        marks, runs, gaps, lengths) AS losses
      FROM (${byPayment(judged, policy, sql`PREWHERE place IN ${uint64Array(places)}`)})
      WHERE ispaid AND endpoint != '' GROUP BY agent, seller, endpoint)
    GROUP BY agent, seller`;
}

function bySeller(judged: JudgedPayments, policy: ReputationWeights, suspectPlaces: bigint[]): Sql {
  // Merely planning the search for avoidable losses takes half as long as summing a million payments.
  const [none, join] =
    suspectPlaces.length === 0
      ? [sql`0 AS persisted, 0 AS persistedWeight,`, sql``]
      : [sql``, sql`LEFT JOIN (${avoidableLosses(judged, policy, suspectPlaces)}) AS losses USING (agent, seller)`];
  return sql`
    SELECT *, ${none} greatest(heeded - persistedWeight, 0) AS careGood FROM (
      SELECT agent, seller, any(testnet) AS testnet,
        ${each(FROM_ROWS, (name) => sql`countIf(${raw(`is${name}`)}) AS ${raw(name)}`)},
        sumIf(weight, ispaid OR isexcused) AS payerGood, payerGood + sumIf(weight, isbounced) AS payerWeight,
        sumIf(weight, isdelivered) AS valueGood,
        sum(weight * (ispaid + ${policy.inDoubtLossShare} * isinDoubt)) AS valueWeight,
        sumIf(weight, NOT isagainst) AS heeded, sum(weight) AS careWeight
      FROM (${byPayment(judged, policy)}) GROUP BY agent, seller) AS sums
    ${join}`;
}

/** Makes the query that selects a `ReputationRow` for the live payments of each agent, and one for its test payments. */
export async function prepareReputationQuery(
  connection: Connection,
  judged: JudgedPayments,
  policy: ReputationWeights,
): Promise<Sql> {
  const suspectPlaces = await readSuspectPlaces(connection, judged, policy);
  const { maxWeightPerSeller: mostPerSeller } = policy;
  // Good and bad shrink alike, so a seller keeps its rate and loses only its say.
  const diminished = each(PARTS, (part) =>
    each([`${part}Weight`, `${part}Good`], (name) => {
      const share = sql`${mostPerSeller} / (${raw(`${part}Weight`)} + ${mostPerSeller - 1})`;
      return sql`sum(${raw(name)} * least(${share}, 1)) AS ${raw(name)}`;
    }),
  );
  return sql`
    SELECT agent, testnet, count() AS sellers, ${summed(COUNTS)}, ${diminished}
    FROM (${bySeller(judged, policy, suspectPlaces)}) GROUP BY agent, testnet`;
}

/** The score of `reputationOf` over the columns of a `ReputationRow`, for ranking. `sql-rules.test.ts` holds them equal. */
export function scoreColumn({ prior, stakes }: ReputationWeights): Sql {
  const factors = PARTS.map((part) => {
    const score = sql`(${raw(`${part}Good`)} + ${prior.good}) / (${raw(`${part}Weight`)} + ${prior.weight})`;
    return sql`(1 - ${stakes[part]} * (1 - ${score}))`.text;
  });
  return raw(factors.join(" * "));
}

export function reputationEvidenceOf(row: ReputationRow): ReputationEvidence {
  const counts = COUNTS.map((name) => [name === "against" ? "againstAdvice" : name, Number(row[name])]);
  const evidence = PARTS.map((part) => [part, { weight: row[`${part}Weight`], good: row[`${part}Good`] }]);
  return {
    counts: Object.fromEntries(counts) as ReputationCounts,
    sellers: Number(row.sellers),
    evidence: Object.fromEntries(evidence) as ReputationEvidence["evidence"],
  };
}
