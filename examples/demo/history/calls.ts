// Four weeks of calls: who called what and when, what advice said, and how it ended.
// Days are counted back from the present moment. If the calendar or the hour had any say in how many dice are rolled,
// every later roll would change, and with it the figures and the ratings.
import type { Tags } from "../../../schemas/api/api-types.ts";
import { DAY, HOUR, SECOND } from "../../../schemas/basics/time-units.ts";
import { toUnits } from "../../economy/token.ts";
import {
  AGENTS,
  type Agent,
  type CallResult,
  DESIGNER,
  DESIGNERS_LAST_ORDER,
  FACILITATORS,
  type Facilitator,
  LIMITED_CUSTOMER,
  SHOPS,
  type Shop,
} from "./participants.ts";
import { addressOf, type Random } from "./random.ts";

/** Short enough to lie whole within the dashboard's 30 calendar days, at any hour. */
export const DAYS = 28;
/** How busy each day of a week is, from the history's first day. */
const WEEK = [0.5, 1.05, 1.15, 1.2, 1.1, 0.95, 0.55];
const CUSTOMERS = 6;
const TASK_MS = 12 * HOUR;
/** Every call has ended after this long. */
const LONGEST_MS = 60 * SECOND;

export const LAST_ORDER_TAGS = { customer: LIMITED_CUSTOMER.customer, task: "designer-launch" };

interface Visit {
  time: number;
  shop: Shop;
  /** Absent for a stranger who calls our own seller. */
  agent?: Agent;
}

export interface Call extends Visit {
  payer: string;
  amount: bigint;
  variant?: string;
  tags?: Tags;
  adviceCodes: string[];
  facilitator: Facilitator;
  /** `left`: a stranger saw the price and went away. `declined`: for the last of the advice codes. */
  fate: CallResult | "left" | "declined";
}

function visitsOn(day: number, pace: number, dice: Random): Visit[] {
  const visits = (usual: number, shop: Shop, agent?: Agent): Visit[] =>
    Array.from({ length: Math.floor(usual * pace * (0.8 + 0.4 * dice.roll()) + dice.roll()) }, () => {
      const share = dice.happens(0.4) ? dice.roll() : 0.2 + 0.4 * (dice.roll() + dice.roll());
      return { time: day + Math.floor(share * DAY), shop, agent };
    });
  return [
    ...AGENTS.flatMap((agent) =>
      Object.entries(agent.habits).flatMap(([name, usual]) => visits(usual, SHOPS[name as keyof typeof SHOPS], agent)),
    ),
    ...Object.values<Shop>(SHOPS).flatMap((shop) => visits(shop.own?.visits ?? 0, shop)),
  ].sort((a, b) => a.time - b.time);
}

export function simulateCalls(now: number, dice: Random): Call[] {
  const end = now - LONGEST_MS;
  const failing = new Map<Shop, { count: number; since: number; last: number }>();
  const signed = new Map<Agent, { time: number; amount: bigint }[]>();

  /** An agent that keeps to its budget in any 24 hours keeps to it on every UTC day, wherever midnight falls. */
  function signedInDayBefore(agent: Agent, time: number): bigint {
    const recent = (signed.get(agent) ?? []).filter((payment) => payment.time > time - DAY);
    signed.set(agent, recent);
    return recent.reduce((sum, { amount }) => sum + amount, 0n);
  }

  function spellAt({ shop: { spell }, time }: Visit): Shop["spell"] {
    const ago = (end - time) / DAY;
    return spell && ago <= spell.from && ago > (spell.to ?? -1) ? spell : undefined;
  }

  /** A sketch of real advice, which cannot be asked about the past. */
  function advise(visit: Visit, agent: Agent, amount: bigint): { codes: string[]; denied: boolean } {
    const { shop, time } = visit;
    const { budget, heedless } = agent;
    const spell = spellAt(visit);
    const codes = spell?.price && time < end - (spell.from - 0.5) * DAY ? ["price_jump"] : [];
    if (shop === SHOPS.euroWeather) codes.push("unpriced");
    const run = failing.get(shop);
    if (run && run.count >= 5) codes.push(time - run.last > (run.last - run.since) / 4 ? "probe" : "unreliable");
    const deny = (code: string): ReturnType<typeof advise> => ({ codes: [...codes, code], denied: true });
    if (budget && amount > toUnits(budget.perCallUsd)) return deny("over_call_limit");
    if (budget && signedInDayBefore(agent, time) + amount > toUnits(budget.perDayUsd)) return deny("over_budget");
    return { codes, denied: codes.includes("unreliable") && !heedless };
  }

  function fateOf(visit: Visit, facilitator: Facilitator): CallResult {
    const { shop, agent } = visit;
    if (dice.happens(agent ? (agent.bounces ?? 0) : 0.03)) return "bounced";
    const mishaps = Object.entries({ ...shop.mishaps, stuck: shop.own ? facilitator.stuck : 0 }) as [
      CallResult,
      number,
    ][];
    return spellAt(visit)?.fate ?? mishaps.find(([, share]) => dice.happens(share))?.[0] ?? "delivered";
  }

  function tagsOf({ agent, time }: Visit): Tags | undefined {
    const turn = Math.floor((time - (end - DAYS * DAY)) / TASK_MS);
    const customer = agent?.customers?.[turn % agent.customers.length];
    return customer ? { customer, task: `${agent?.agentId}-${turn + 1}` } : undefined;
  }

  function play(visit: Visit): Call {
    const { shop, agent, time } = visit;
    const arm = shop.own?.arms[Math.floor(dice.roll() * shop.own.arms.length)];
    const amount = toUnits(arm?.usd ?? spellAt(visit)?.price ?? shop.price);
    const payer = addressOf(agent?.agentId ?? `customer ${Math.floor(dice.roll() ** 2 * CUSTOMERS)}`);
    const facilitator = FACILITATORS[dice.happens(FACILITATORS[0].share) ? 0 : 1];
    const call = { ...visit, payer, amount, variant: arm?.variant, facilitator, tags: tagsOf(visit), adviceCodes: [] };
    if (!agent) return { ...call, fate: dice.happens(arm?.conversion ?? 0) ? fateOf(visit, facilitator) : "left" };

    const { codes: adviceCodes, denied } = advise(visit, agent, amount);
    if (denied) return { ...call, adviceCodes, fate: "declined" };
    const fate = fateOf(visit, facilitator);
    signed.get(agent)?.push({ time, amount });
    const { count = 0, since = time } = failing.get(shop) ?? {};
    if (fate === "delivered") failing.delete(shop);
    else if (fate !== "bounced") failing.set(shop, { count: count + 1, since, last: time });
    return { ...call, adviceCodes, fate };
  }

  const calls: Call[] = [];
  for (let index = 0; index < DAYS; index++) {
    const growth = 0.55 + (0.75 * index) / DAYS;
    const visits = visitsOn(end - (DAYS - index) * DAY, growth * (WEEK[index % WEEK.length] ?? 1), dice);
    // The designer rests for the last 24 hours, so that its last order is all that it has spent today.
    const isLastDay = index === DAYS - 1;
    calls.push(...visits.filter(({ agent }) => !isLastDay || agent !== DESIGNER).map(play));
  }

  // The order must count as today's, also in the first minute of a day.
  const orderedAt = Math.max(end, Math.floor(now / DAY) * DAY);
  const order = (shop: Shop): Call => ({ ...play({ time: orderedAt, shop, agent: DESIGNER }), tags: LAST_ORDER_TAGS });
  for (const shop of DESIGNERS_LAST_ORDER) calls.push({ ...order(shop), fate: "delivered" });
  calls.push({ ...order(SHOPS.sketch), adviceCodes: ["over_budget"], fate: "declined" });
  return calls;
}

/**
 * Four images, of which the seller kept the money for the last. They are older than any month is long, so on every
 * date they lie in a month that is over, and outside the 30 days that the dashboard shows at first.
 */
export function earlierOrder(now: number): Call[] {
  const call = {
    time: (Math.floor(now / DAY) - 32) * DAY + 12 * HOUR,
    shop: SHOPS.image,
    agent: DESIGNER,
    payer: addressOf(DESIGNER.agentId),
    amount: toUnits(SHOPS.image.price),
    facilitator: FACILITATORS[0],
    tags: { customer: "acme", task: "designer-0" },
    adviceCodes: [],
  };
  return (["delivered", "delivered", "delivered", "kept"] as const).map((fate) => ({ ...call, fate }));
}
