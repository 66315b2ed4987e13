// The budgeted buyers' own books: what they were granted, whether that passed a limit, and how Tollbook's sums differ.
// No rule of the product's is used here.
import type { Json } from "../harness/api.ts";
import { attoOf, type Books } from "./books.ts";

export const PROJECT = "*";
export const MONEYS = ["live", "test"] as const;
export type Money = (typeof MONEYS)[number];

/** `of` names the period that a moment lies in. */
export const PERIODS = {
  day: { limit: "perDayUsd", remaining: "remainingUsd", of: (at: number) => new Date(at).toISOString().slice(0, 10) },
  month: {
    limit: "perMonthUsd",
    remaining: "remainingMonthUsd",
    of: (at: number) => new Date(at).toISOString().slice(0, 7),
  },
  total: { limit: "totalUsd", remaining: "remainingTotalUsd", of: () => "all time" },
};
export type Period = keyof typeof PERIODS;
/** By agent or `PROJECT`, in dollars times 10^18. */
export type Limits = Record<string, Partial<Record<Period, bigint>>>;

const SUMS = ["heldUsd", "spentTodayUsd", "atRiskUsd"] as const;
export type Sum = (typeof SUMS)[number];

/** A question that set money aside, or may have. The server decided it at some moment between its two times. */
export interface Question {
  agentId: string;
  money: Money;
  attoUsd: bigint;
  askedAt: number;
  answeredAt: number;
}

/** What one collector says, all within one day. */
export interface Reading {
  at: number;
  budgets: Json[];
  /** Missing where the server has no list of holds. */
  holds?: Json[];
}

export interface BudgetBooks {
  /** Puts limits in force. They may only rise, and no question may be under way. */
  setLimits(limits: Limits): void;
  /** Counts a grant against its limits at once. `sum` is where its money must be in the end. */
  grant(question: Question, sum: Sum): void;
  /** Takes a grant back. Call it before the decline is reported, since the server may grant the money again after that. */
  decline(question: Question): void;
  /** Notes a question that got no answer and was not asked again, so that it holds either its whole price or nothing. */
  leaveUnanswered(question: Question): void;
  /** Each limit that the grants passed. */
  overshoots(): string[];
  differences(reading: Reading): string[];
}

function add(books: Books, figure: string, value: bigint): void {
  books.set(figure, (books.get(figure) ?? 0n) + value);
}

const holdFigure = (agentId: string, money: Money, attoUsd: bigint): string =>
  `${agentId}, ${money}, open holds of ${attoUsd}`;

function figuresIn({ budgets, holds = [] }: Reading): Books {
  const found: Books = new Map();
  for (const budget of budgets) {
    for (const money of MONEYS) {
      const [sums, place] = [money === "live" ? budget : budget.test, `${budget.agentId}, ${money}`];
      for (const sum of SUMS) add(found, `${place}, ${sum}`, attoOf(sums[sum]));
      for (const [period, { limit, remaining }] of Object.entries(PERIODS)) {
        if (budget[limit] === null) continue;
        add(found, `${place}, used of the ${period}`, attoOf(budget[limit]) - attoOf(sums[remaining]));
      }
    }
  }
  for (const { agentId, testnet, usd } of holds) {
    add(found, holdFigure(agentId, testnet ? "test" : "live", attoOf(usd)), 1n);
  }
  return found;
}

export function createBudgetBooks(): BudgetBooks {
  let limits: Limits = {};
  const grants = new Map<Question, Sum>();
  const unanswered: Question[] = [];
  const granted: Books = new Map();
  const overshoots = new Map<string, string>();

  const budgetsOver = ({ agentId }: Question): string[] => [agentId, PROJECT].filter((name) => name in limits);
  const limitsOf = (budget: string) => Object.entries(limits[budget] ?? {}) as [Period, bigint][];

  /** The limits that a grant surely counts against. One that straddles midnight is sure of neither day. */
  function* accountsOf(question: Question): Generator<{ account: string; limit: bigint }> {
    for (const budget of budgetsOver(question)) {
      for (const [period, limit] of limitsOf(budget)) {
        const [first, last] = [question.askedAt, question.answeredAt].map(PERIODS[period].of);
        if (first === last) yield { account: `${budget}, ${question.money}, ${first}`, limit };
      }
    }
  }

  /** Adds a question to the figures that it is surely in at a reading, and to `leeway` where midnight leaves that open. */
  function post(question: Question, sum: Sum, reading: Reading, sure: Books, leeway: Books): void {
    const { agentId, money, attoUsd, askedAt, answeredAt } = question;
    function postIn(period: Period, figure: string): void {
      const [first, last, current] = [askedAt, answeredAt, reading.at].map(PERIODS[period].of);
      if (last === current) add(first === current ? sure : leeway, figure, attoUsd);
    }
    for (const budget of budgetsOver(question)) {
      postIn("day", `${budget}, ${money}, ${sum}`);
      for (const [period] of limitsOf(budget)) postIn(period, `${budget}, ${money}, used of the ${period}`);
    }
    if (sum === "heldUsd" && reading.holds) add(sure, holdFigure(agentId, money, attoUsd), 1n);
  }

  return {
    setLimits(raised) {
      limits = raised;
    },
    grant(question, sum) {
      grants.set(question, sum);
      // All of these were held when the server decided the last of them, in whichever order their answers came.
      for (const { account, limit } of accountsOf(question)) {
        add(granted, account, question.attoUsd);
        const used = granted.get(account) ?? 0n;
        if (used > limit) overshoots.set(account, `${account}: granted ${used} under a limit of ${limit}`);
      }
    },
    decline(question) {
      grants.delete(question);
      for (const { account } of accountsOf(question)) add(granted, account, -question.attoUsd);
    },
    leaveUnanswered: (question) => void unanswered.push(question),
    overshoots: () => [...overshoots.values()],

    differences(reading) {
      const found = figuresIn(reading);
      const [answered, answeredLeeway]: [Books, Books] = [new Map(), new Map()];
      for (const [question, sum] of grants) post(question, sum, reading, answered, answeredLeeway);

      function differencesIfHeld(held: Question[]): string[] {
        const [expected, leeway] = [new Map(answered), new Map(answeredLeeway)];
        for (const question of held) post(question, "heldUsd", reading, expected, leeway);
        return [...new Set([...expected.keys(), ...found.keys()])].flatMap((figure) => {
          const [sent, booked] = [expected.get(figure) ?? 0n, found.get(figure) ?? 0n];
          const agrees = booked >= sent && booked <= sent + (leeway.get(figure) ?? 0n);
          return agrees ? [] : `${figure}: granted ${sent}, booked ${booked}`;
        });
      }

      // One choice of the unanswered questions must explain every figure at once. A mere upper bound would let such a
      // question hide a hold that was lost.
      const choices = unanswered.reduce<Question[][]>(
        (earlier, question) => earlier.flatMap((held) => [held, [...held, question]]),
        [[]],
      );
      return choices.map(differencesIfHeld).reduce((best, each) => (each.length < best.length ? each : best));
    },
  };
}
