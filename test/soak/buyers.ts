// Buyers under budgets, in a project of their own: they ask at either collector, pay, and report at either.
import { setTimeout as sleep } from "node:timers/promises";
import { type Api, createApi, type Json } from "../harness/api.ts";
import { type BudgetBooks, createBudgetBooks, MONEYS, type Money, PERIODS, type Reading } from "./budget-books.ts";
import {
  ATTO_PER_DOLLAR,
  ATTO_PER_UNIT,
  limitsAt,
  NO_OWN_BUDGET,
  OWN_BUDGET,
  type Purchase,
  questionOf,
  reportOf,
  STORIES,
  type Story,
} from "./budget-plan.ts";
import { openEmitters } from "./emitters.ts";
import { patiently } from "./patiently.ts";
import { createRandom, pick } from "./plan.ts";

const STUCK_MS = 120_000;
const ANSWER_MS = 20_000;
const PAUSE_MS = 300;
/** The books try every choice of these, so they must be few. All other lost questions are asked again. */
const MOST_LEFT_UNANSWERED = 8;
/** The dearest prices of a rush, in units. It goes on to the next when one is denied. */
const RUSH_PRICES = [24_000_000, 4_000_000, 500_000];
const ALL_STORIES = Object.keys(STORIES) as Story[];
const KEEPING_STORIES = ALL_STORIES.filter((story) => story !== "declines");

export interface Tally {
  granted: number;
  denied: number;
  /** Tries that got no answer, or a 5xx or 429. */
  lost: number;
  leftUnanswered: number;
}

export interface Buyers {
  books: BudgetBooks;
  tally: Tally;
  raiseLimits(): Promise<void>;
  /** Each agent makes small purchases at each collector, until the fault is over. */
  shop(isOver: () => boolean): Promise<void>;
  /** They race until every budget denies, so that money which the server has forgotten is granted a second time. */
  rush(): Promise<void>;
  /** Resolves once all reports are acknowledged. */
  finish(): Promise<void>;
  /** What each collector says. */
  read(): Promise<Reading[]>;
  close(): Promise<void>;
}

async function readHolds(api: Api): Promise<Json[] | undefined> {
  if ((await api.request("GET", "/v1/holds")).status === 404) return undefined;
  const holds: Json[] = [];
  for (let cursor: string | null = ""; cursor !== null; ) {
    const page: Json = await api.get("/v1/holds", { limit: 100, ...(cursor ? { cursor } : {}) });
    holds.push(...page.items);
    cursor = page.next;
  }
  return holds;
}

async function readFrom(api: Api): Promise<Reading> {
  const at = Date.now();
  const reading = { at, budgets: (await api.get("/v1/budgets")).items, holds: await readHolds(api) };
  return PERIODS.day.of(at) === PERIODS.day.of(Date.now()) ? reading : readFrom(api);
}

/** `steps`: how often the limits will be raised. */
export async function openBuyers(owner: Api, urls: [string, string], seed: number, steps: number): Promise<Buyers> {
  const { status, body } = await owner.request("POST", "/v1/keys", { body: { role: "admin", project: "budgeted" } });
  if (status !== 201) throw new Error(`the buyers got no key: ${JSON.stringify(body)}`);
  const key: string = body.key;
  const apis = urls.map((url) => createApi(url, key));
  const emitters = openEmitters(urls, key);
  const [dice, books] = [createRandom(seed), createBudgetBooks()];
  const tally = { granted: 0, denied: 0, lost: 0, leftUnanswered: 0 };
  let [serial, step] = [0, 0];

  /** Whether the purchase is granted, or else why there was no answer. */
  async function ask(url: string, purchase: Purchase): Promise<boolean | string> {
    const answer = await fetch(`${url}/v1/advice`, {
      method: "POST",
      headers: { authorization: `Bearer ${key}`, "content-type": "application/json" },
      body: JSON.stringify(questionOf(purchase)),
      signal: AbortSignal.timeout(ANSWER_MS),
    })
      .then(async (response) => ({ status: response.status, text: await response.text() }))
      .catch((error: Error) => ({ status: 0, text: error.message }));
    if (answer.status === 0 || answer.status === 429 || answer.status >= 500) return answer.text;
    const { decision, reasons, budget } = JSON.parse(answer.text);
    if (answer.status === 200 && budget && decision !== "deny") return true;
    if (decision === "deny" && reasons.some(({ code }: Json) => code === "over_budget")) return false;
    throw new Error(`a question under a budget was answered ${answer.status}: ${answer.text}`);
  }

  function report(purchase: Purchase, story: Story): void {
    for (const event of reportOf(purchase, story, Date.now())) pick(dice, emitters.each).emit(event);
  }

  /** Resolves to whether it was granted. */
  async function buy(url: string, agentId: string, money: Money, dearest: number, story: Story): Promise<boolean> {
    const purchase = { serial: serial++, agentId, money, units: BigInt(dearest - dice(dearest / 2)) };
    const asked = { agentId, money, attoUsd: purchase.units * ATTO_PER_UNIT, askedAt: Date.now() };
    let answer = await ask(url, purchase);
    const wasLost = typeof answer === "string";
    while (typeof answer === "string") {
      tally.lost++;
      if (tally.leftUnanswered < Math.ceil((MOST_LEFT_UNANSWERED * step) / steps)) {
        tally.leftUnanswered++;
        // The server may still be working on it.
        books.leaveUnanswered({ ...asked, answeredAt: Date.now() + ANSWER_MS });
        return false;
      }
      if (Date.now() > asked.askedAt + STUCK_MS) throw new Error(`no advice for ${STUCK_MS} ms: ${answer}`);
      await sleep(PAUSE_MS);
      answer = await ask(pick(dice, urls), purchase);
    }
    if (!answer) {
      tally.denied++;
      // A lost try may hold money, which a decline frees. A plain denial must hold nothing without one.
      if (wasLost) report(purchase, "declines");
      return false;
    }
    tally.granted++;
    const question = { ...asked, answeredAt: Date.now() };
    books.grant(question, STORIES[story]);
    await sleep(dice(20));
    if (story === "declines") books.decline(question);
    report(purchase, story);
    return true;
  }

  const atEachCollector = (agents: string[], work: (url: string, agentId: string) => Promise<unknown>) =>
    Promise.all(urls.flatMap((url) => agents.map((agentId) => work(url, agentId))));

  async function buyUntilDenied(url: string, agentId: string, money: Money): Promise<void> {
    for (const dearest of RUSH_PRICES) {
      // Without the test of overshoots, a server that never denies would keep this going for ever.
      while (books.overshoots().length === 0 && (await buy(url, agentId, money, dearest, pick(dice, KEEPING_STORIES))));
    }
  }

  return {
    books,
    tally,
    async raiseLimits() {
      const limits = limitsAt(++step);
      books.setLimits(limits);
      const putting = Object.entries(limits).map(([agentId, periods]) => {
        const members = Object.entries(periods).map(([period, atto]) => [
          PERIODS[period as keyof typeof PERIODS].limit,
          `${atto / ATTO_PER_DOLLAR}`,
        ]);
        const [api, options] = [pick(dice, apis), { body: Object.fromEntries(members) }];
        return patiently(async () => {
          const answer = await api.request("PUT", `/v1/budgets/${agentId}`, options);
          if (answer.status !== 200) throw new Error(`a budget was not set: ${JSON.stringify(answer.body)}`);
        });
      });
      await Promise.all(putting);
    },
    async shop(isOver) {
      await atEachCollector([...OWN_BUDGET, ...NO_OWN_BUDGET], async (url, agentId) => {
        do {
          await sleep(dice(2 * PAUSE_MS));
          await buy(url, agentId, pick(dice, MONEYS), 1_000_000, pick(dice, ALL_STORIES));
        } while (!isOver());
      });
    },
    async rush() {
      // The agents' own limits come first, or the project's would deny before they are reached.
      for (const agents of [OWN_BUDGET, NO_OWN_BUDGET]) {
        await atEachCollector(agents, (url, agentId) =>
          Promise.all(MONEYS.map((money) => buyUntilDenied(url, agentId, money))),
        );
      }
    },
    finish: () => emitters.drainTo(0),
    read: () => Promise.all(apis.map((api) => patiently(() => readFrom(api)))),
    close: emitters.close,
  };
}
