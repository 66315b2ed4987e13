// Weighs payments into the evidence for reputation. It is done here, so that an agent is one row however many
// sellers it paid, and so that any number of agents can be ranked.
import type {
  ReputationCounts,
  ReputationEvidence,
  ReputationPart,
  ReputationWeights,
} from "../../schemas/payments/agent.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";
import { outcomeAt } from "./rows.ts";

const PARTS = ["payer", "value", "care"] as const satisfies ReputationPart[];
const FROM_ROWS = ["paid", "excused", "bounced", "delivered", "wasted", "inDoubt", "sent", "against"] as const;
const COUNTS = [...FROM_ROWS, "persisted"] as const;

export type ReputationRow = { key: string; testnet: boolean; sellers: string } & Record<
  (typeof COUNTS)[number],
  string
> &
  Record<`${ReputationPart}${"Weight" | "Good"}`, number>;

const WEIGHTS = PARTS.flatMap((part) => [`${part}Weight`, `${part}Good`]);
const COLUMNS = ["key", "testnet", "sellers", ...COUNTS, ...WEIGHTS];

/** A `ReputationRow` as one value, so that another query can carry it along. */
export const REPUTATION_TUPLE = raw(`(${COLUMNS.join()})`);
export const reputationRowOf = (tuple: unknown[]): ReputationRow =>
  Object.fromEntries(COLUMNS.map((name, index) => [name, tuple[index]])) as ReputationRow;

const each = <Name extends string>(names: readonly Name[], column: (name: Name) => Sql): Sql =>
  raw(names.map((name) => column(name).text).join());
const summed = (names: readonly string[]): Sql => each(names, (name) => sql`sum(${raw(name)}) AS ${raw(name)}`);

const weightAt = (time: Sql, { now, halfLifeMs }: ReputationWeights): Sql =>
  sql`exp2(least(${time} - ${now}, 0) / ${halfLifeMs})`;

/**
 * The endpoints where a key may have lost too many payments in a row. Replaced versions of rows count too, which can
 * only add endpoints, and spares the cost of `FINAL`.
 */
const repeatedLosses = (key: Sql, where: Sql, { unluckyLosses }: ReputationWeights): Sql => sql`
  SELECT place FROM payments WHERE outcome IN ('paid_not_delivered', 'pending') AND ${where}
  GROUP BY place, ${key} HAVING count() > ${unluckyLosses}`;

/** What each payment counts as. Its `mark` sorts by time, and ends in 0 (delivered), 1 (lost) or 2 (and was warned). */
function byPayment(key: Sql, where: Sql, policy: ReputationWeights): Sql {
  const is = (outcome: string): Sql => sql`(${outcomeAt(policy.now)} = ${outcome})`;
  return sql`
    SELECT ${key} AS key, testnet, ${weightAt(sql`startedAt`, policy)} AS weight,
      materialize(cityHash64(key)) AS keyHash, materialize(cityHash64(domainRFC(endpoint))) AS hostHash,
      ${is("delivered")} AS isdelivered, ${is("paid_not_delivered")} AS iswasted, ${is("in_doubt")} AS isinDoubt,
      isdelivered OR iswasted AS ispaid,
      ${is("failed")} AND fault = 'payer' AS isbounced,
      (${is("failed")} OR isinDoubt) AND fault != 'payer'
        AND (fault IN ('seller', 'facilitator', 'network') OR ifNull(status, 0) >= 500) AS isexcused,
      true AS issent, againstAdvice AS isagainst,
      ispaid AND place IN (${repeatedLosses(key, where, policy)}) AND endpoint != '' AS isMarked,
      materialize(cityHash64(endpoint)) AS endpointHash,
      startedAt * 4 + iswasted * (1 + againstAdvice) AS mark
    FROM payments FINAL
    WHERE ${where} AND trusted AND NOT ${is("declined")} AND (againstAdvice OR NOT ${is("pending")})`;
}

/** Sums by host, and adds the losses that came after too many in a row at one endpoint, too soon to be a probe. */
function byHost(payments: Sql, policy: ReputationWeights): Sql {
  const { inDoubtLossShare: doubt, unluckyLosses, probe } = policy;
  // A step this far down takes a running sum back to zero.
  const reset = -(2 ** 50);
  // Each endpoint's marks begin with a 0, which reads as a delivery and so ends the run of the endpoint before it.
  return sql`
    WITH arrayMap(hash -> (hash, toInt64(0)), arrayDistinct(marks.1)) AS starts,
      arraySort(arrayConcat(starts, marks)).2 AS ordered,
      arrayDifference(arrayMap(m -> intDiv(m, 4), ordered)) AS gaps,
      arrayCumSumNonNegative(arrayMap(m -> if(m % 4 = 0, ${reset}, 1), ordered)) AS runs,
      arrayCumSumNonNegative(arrayMap((run, gap) -> if(run > 1, gap, ${reset}), runs, gaps)) AS lengths,
      arrayFilter((m, run, gap, failing) -> m % 4 = 1 AND run > ${unluckyLosses}
        AND gap < least(greatest((failing - gap) * ${probe.share}, ${probe.minMs}), ${probe.maxMs}),
        ordered, runs, gaps, lengths) AS avoidableLosses
    SELECT * EXCEPT (marks, heeded), length(avoidableLosses) AS persisted,
      greatest(heeded - arraySum(m -> ${weightAt(sql`intDiv(m, 4)`, policy)}, avoidableLosses), 0) AS careGood
    FROM (
      SELECT any(key) AS key, testnet,
        ${each(FROM_ROWS, (name) => sql`countIf(${raw(`is${name}`)}) AS ${raw(name)}`)},
        sumIf(weight, ispaid OR isexcused) AS payerGood, payerGood + sumIf(weight, isbounced) AS payerWeight,
        sumIf(weight, isdelivered) AS valueGood, sum(weight * (ispaid + ${doubt} * isinDoubt)) AS valueWeight,
        sumIf(weight, NOT isagainst) AS heeded, sum(weight) AS careWeight,
        groupArrayIf((endpointHash, mark), isMarked) AS marks
      FROM (${payments}) GROUP BY keyHash, testnet, hostHash)`;
}

/** A `ReputationRow` for the live payments of each key, and one for its test payments. */
export function reputationQuery(key: Sql, where: Sql, policy: ReputationWeights): Sql {
  const { maxWeightPerSeller: mostPerSeller } = policy;
  // Good and bad shrink alike, so a seller keeps its rate and loses only its say.
  const diminished = each(PARTS, (part) =>
    each([`${part}Weight`, `${part}Good`], (name) => {
      const share = sql`${mostPerSeller} / (${raw(`${part}Weight`)} + ${mostPerSeller - 1})`;
      return sql`sum(${raw(name)} * least(${share}, 1)) AS ${raw(name)}`;
    }),
  );
  return sql`
    SELECT key, testnet, count() AS sellers, ${summed(COUNTS)}, ${diminished}
    FROM (${byHost(byPayment(key, where, policy), policy)}) GROUP BY key, testnet`;
}

/** The score of `reputationOf`, in SQL, over the columns of a `ReputationRow`. */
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
