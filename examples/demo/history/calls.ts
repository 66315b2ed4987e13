// Thirty days of calls: who called what and when, what advice said, and how it ended.
import { DAY, HOUR, SECOND } from "../../../schemas/books.ts";
import { toUnits } from "../../economy/token.ts";
import { AGENTS, type Agent, DESIGNER, FACILITATORS, type Facilitator, type Fate, SHOPS, type Shop } from "./cast.ts";
import { addressOf, type Dice } from "./dice.ts";

export const DAYS = 30;
/** From Sunday. */
const WEEK = [0.5, 1.05, 1.15, 1.2, 1.1, 0.95, 0.55];
const CUSTOMERS = 6;
/** Every call has ended after this long. */
const LONGEST_MS = 60 * SECOND;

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
  adviceCodes: string[];
  facilitator: Facilitator;
  /** `left`: a stranger saw the price and went away. `declined`: for the last of the advice codes. */
  fate: Fate | "left" | "declined";
}

const dayOf = (time: number): number => Math.floor(time / DAY) * DAY;

function visitsOn(day: number, growth: number, dice: Dice): Visit[] {
  const pace = growth * (WEEK[new Date(day).getUTCDay()] ?? 1);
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

export function simulateCalls(now: number, dice: Dice): Call[] {
  const today = dayOf(now);
  const end = now - LONGEST_MS;
  const failing = new Map<Shop, { count: number; since: number; last: number }>();
  const signed = new Map<string, bigint>();
  const signedBy = ({ agentId }: Agent, time: number): bigint => signed.get(`${agentId} ${dayOf(time)}`) ?? 0n;

  function spellAt({ shop: { spell }, time }: Visit): Shop["spell"] {
    const ago = (today - time) / DAY;
    return spell && ago <= spell.from && ago > (spell.to ?? -1) ? spell : undefined;
  }

  /** A sketch of real advice, which cannot be asked about the past. */
  function advise(visit: Visit, agent: Agent, amount: bigint): { codes: string[]; denied: boolean } {
    const { shop, time } = visit;
    const { budget, heedless } = agent;
    const spell = spellAt(visit);
    const codes = spell?.price && time < today - (spell.from - 0.5) * DAY ? ["price_jump"] : [];
    if (shop === SHOPS.euroWeather) codes.push("unpriced");
    const run = failing.get(shop);
    if (run && run.count >= 5) codes.push(time - run.last > (run.last - run.since) / 4 ? "probe" : "unreliable");
    const deny = (code: string): ReturnType<typeof advise> => ({ codes: [...codes, code], denied: true });
    if (budget && amount > toUnits(budget.perCallUsd)) return deny("over_call_limit");
    if (budget && signedBy(agent, time) + amount > toUnits(budget.perDayUsd)) return deny("over_budget");
    return { codes, denied: codes.includes("unreliable") && !heedless };
  }

  function fateOf(visit: Visit, facilitator: Facilitator): Fate {
    const { shop, agent } = visit;
    if (dice.happens(agent ? (agent.bounces ?? 0) : 0.03)) return "bounced";
    const mishaps = Object.entries({ ...shop.mishaps, stuck: shop.own ? facilitator.stuck : 0 }) as [Fate, number][];
    return spellAt(visit)?.fate ?? mishaps.find(([, share]) => dice.happens(share))?.[0] ?? "delivered";
  }

  function play(visit: Visit): Call {
    const { shop, agent, time } = visit;
    const arm = shop.own?.arms[Math.floor(dice.roll() * shop.own.arms.length)];
    const amount = toUnits(arm?.usd ?? spellAt(visit)?.price ?? shop.price);
    const payer = addressOf(agent?.agentId ?? `customer ${Math.floor(dice.roll() ** 2 * CUSTOMERS)}`);
    const facilitator = FACILITATORS[dice.happens(FACILITATORS[0].share) ? 0 : 1];
    const call = { ...visit, payer, amount, variant: arm?.variant, facilitator, adviceCodes: [] };
    if (!agent) return { ...call, fate: dice.happens(arm?.conversion ?? 0) ? fateOf(visit, facilitator) : "left" };

    const { codes: adviceCodes, denied } = advise(visit, agent, amount);
    if (denied) return { ...call, adviceCodes, fate: "declined" };
    const fate = fateOf(visit, facilitator);
    signed.set(`${agent.agentId} ${dayOf(time)}`, signedBy(agent, time) + amount);
    const { count = 0, since = time } = failing.get(shop) ?? {};
    if (fate === "delivered") failing.delete(shop);
    else if (fate !== "bounced") failing.set(shop, { count: count + 1, since, last: time });
    return { ...call, adviceCodes, fate };
  }

  const calls: Call[] = [];
  for (let index = 0; index < DAYS; index++) {
    const visits = visitsOn(today - (DAYS - 1 - index) * DAY, 0.55 + (0.75 * index) / DAYS, dice);
    calls.push(...visits.filter(({ time }) => time < end).map(play));
  }

  // Whatever the hour, the designer has just had a busy spell that leaves little of today's budget.
  const most = toUnits(DESIGNER.budget.perDayUsd);
  const span = Math.max(0, Math.min(2 * HOUR, end - today));
  for (let turn = 0; turn < 20 && signedBy(DESIGNER, now) < (most * 9n) / 10n; turn++) {
    const fits = signedBy(DESIGNER, now) + toUnits(SHOPS.image.price) < most;
    const time = Math.max(today, end - Math.floor(span * (1 - turn / 20)));
    calls.push(play({ time, shop: fits ? SHOPS.image : SHOPS.sketch, agent: DESIGNER }));
  }
  return calls;
}
