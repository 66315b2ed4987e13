// Who sells and who buys in the simulated history. All of it is made up.
import { NETWORK, USDC } from "../../economy/token.ts";

export const BASE = { network: "eip155:8453", asset: "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913" };
/** The history has no word from this chain, so doubt there stays. */
const POLYGON = { network: "eip155:137", asset: "0x3c499c542cEF5E3811e1192ce70d8cC03d5c3359" };
const EUROS = { ...BASE, asset: "0x60a3E35Cc302bFA44Cb288Bc5a4F316Fdb1adb42" };
const TEST = { network: NETWORK, asset: USDC };

/**
 * - `kept`: settled, then a 500. `useless`: a 200 that the buyer reported. `down`: a 5xx before any settlement.
 * - `timeout`: the buyer gave up waiting. `bounced`: the wallet was empty. `stuck`: the facilitator gave no answer.
 */
export type CallResult = "delivered" | "kept" | "useless" | "down" | "timeout" | "bounced" | "stuck";

interface Arm {
  variant?: string;
  usd: string;
  /** The share of strangers who pay this price. */
  conversion: number;
}

export interface Shop {
  endpoint: string;
  method: "GET" | "POST";
  capability: string;
  /** In whole tokens. */
  price: string;
  /** USDC on Base, unless given. */
  money?: typeof BASE;
  workMs: number;
  mishaps?: Partial<Record<CallResult, number>>;
  /** A spell in which it is different, in days before the history ends. */
  spell?: { from: number; to?: number; fate?: CallResult; price?: string };
  /** Our own seller: it reports too, and strangers call it this often on a day. */
  own?: { visits: number; arms: Arm[] };
}

function shop(call: `${Shop["method"]} ${string}`, capability: string, price: string, workMs: number): Shop {
  const [method, place] = call.split(" ") as [Shop["method"], string];
  return { endpoint: `https://${place}`, method, capability, price, workMs };
}

export const SHOPS = {
  search: {
    ...shop("GET seek.example.com/v1/search", "search", "0.01", 420),
    mishaps: { down: 0.004 },
    spell: { from: 8.7, to: 8.1, fate: "down" },
  },
  cheapSearch: {
    ...shop("GET findit.example.com/query", "search", "0.004", 900),
    mishaps: { useless: 0.13, kept: 0.04, down: 0.05 },
  },
  deepSearch: {
    ...shop("POST scholar.example.com/v2/deep-search", "search", "0.08", 5200),
    money: POLYGON,
    mishaps: { timeout: 0.08 },
  },
  weather: shop("GET skies.example.com/forecast", "weather", "0.0005", 90),
  euroWeather: { ...shop("GET meteo.example.com/v1/hourly", "weather", "0.002", 160), money: EUROS },
  quotes: {
    ...shop("GET ticker.example.com/v1/quotes/:id", "market-data", "0.005", 70),
    mishaps: { down: 0.005 },
    spell: { from: 2, price: "0.02" },
  },
  signals: {
    ...shop("GET alpha.example.com/signals", "market-data", "0.05", 600),
    mishaps: { kept: 0.05 },
    spell: { from: 11, fate: "kept" },
  },
  image: {
    ...shop("POST canvas.example.com/v1/images", "images", "0.25", 6500),
    mishaps: { timeout: 0.03, kept: 0.015 },
  },
  sketch: { ...shop("POST doodle.example.com/generate", "images", "0.04", 2400), mishaps: { useless: 0.06 } },
  scrape: {
    ...shop("POST pages.example.com/scrape", "extraction", "0.002", 1300),
    mishaps: { down: 0.03, timeout: 0.01, kept: 0.01 },
  },
  summarise: {
    ...shop("POST api.example.com/v1/summarise", "summaries", "0.05", 800),
    mishaps: { down: 0.012 },
    own: {
      visits: 60,
      arms: [
        { variant: "2-cents", usd: "0.02", conversion: 0.6 },
        { variant: "5-cents", usd: "0.05", conversion: 0.45 },
      ],
    },
  },
  extract: {
    ...shop("POST api.example.com/v1/extract", "extraction", "0.008", 350),
    mishaps: { down: 0.01 },
    own: { visits: 16, arms: [{ usd: "0.008", conversion: 0.7 }] },
  },
  sandbox: {
    ...shop("GET sandbox.example.com/v1/search", "search", "0.01", 300),
    money: TEST,
    mishaps: { kept: 0.05, down: 0.06 },
  },
} satisfies Record<string, Shop>;

export interface Agent {
  agentId: string;
  /** Its calls to each shop on a usual weekday. */
  habits: Partial<Record<keyof typeof SHOPS, number>>;
  budget?: { perCallUsd: string; perDayUsd: string };
  /** It does a task for each of them in turn. Without any, its payments have no tags. */
  customers?: string[];
  /** Pays although advice says `unreliable`. */
  heedless?: boolean;
  /** The share of its payments that meet an empty wallet. */
  bounces?: number;
}

/** The agent whose budget is nearly used today. */
export const DESIGNER = {
  agentId: "designer",
  habits: { image: 4, sketch: 6, search: 2, summarise: 1 },
  budget: { perCallUsd: "0.25", perDayUsd: "2" },
  customers: ["initech", "acme"],
} satisfies Agent;

/** Seven images and three sketches at once, which take $1.87 of its $2. */
export const DESIGNERS_LAST_ORDER: Shop[] = [...Array(7).fill(SHOPS.image), ...Array(3).fill(SHOPS.sketch)];

/** The last order is for this customer, whose own budget stops one more sketch although the designer's has room. */
export const LIMITED_CUSTOMER = { customer: "initech", perDayUsd: "1.9" };

export const AGENTS: Agent[] = [
  {
    agentId: "researcher",
    habits: { search: 20, deepSearch: 7, scrape: 6, summarise: 5, extract: 3, weather: 3, quotes: 3, signals: 2 },
    budget: { perCallUsd: "0.1", perDayUsd: "5" },
    customers: ["acme", "globex", "acme", "umbrella"],
  },
  DESIGNER,
  { agentId: "trader", habits: { quotes: 14, signals: 6, cheapSearch: 3 }, heedless: true },
  {
    agentId: "crawler",
    habits: { scrape: 8, cheapSearch: 7, extract: 2, deepSearch: 0.7 },
    budget: { perCallUsd: "0.02", perDayUsd: "0.5" },
    customers: ["globex"],
    bounces: 0.6,
  },
  {
    agentId: "trip-planner",
    habits: { weather: 10, euroWeather: 3, search: 3, sandbox: 5 },
    customers: ["umbrella", "globex"],
  },
];

/** Our own seller's, with the share of its payments that each gets. */
export const FACILITATORS = [
  { url: "https://settle.example.com", share: 0.65, verifyMs: 110, settleMs: 850, stuck: 0.002 },
  { url: "https://relay.example.com/x402", share: 0.35, verifyMs: 260, settleMs: 1900, stuck: 0.04 },
] as const;

export type Facilitator = (typeof FACILITATORS)[number];
