// The three paid APIs of the demo.
import { createHash } from "node:crypto";
import type { Tollbook } from "@tollbook/sdk";
import { type PaidRoute, type Seller, startSeller } from "../economy/seller.ts";

interface ApiPlan extends PaidRoute {
  path: string;
  character: string;
  framework: "hono" | "express";
  /** Whether its seller reports to Tollbook too. */
  traced: boolean;
}

export interface Api extends ApiPlan {
  endpoint: string;
  seller: Seller;
}

const SEED = "demo";
const DOWN = { status: 500, body: "Something went wrong" };

/** Luck goes by the round and not by the count of requests, so every agent meets the same failures. */
function isUnlucky(round: string | null): boolean {
  return createHash("sha256").update(`${SEED} ${round}`).digest().readUInt8() % 4 === 0;
}

export const API_PLANS: ApiPlan[] = [
  {
    path: "/weather",
    character: "sound, and tries $0.003 on every other call",
    price: "$0.002",
    arm: (query) =>
      Number(query.get("round")) % 2 === 0
        ? { variant: "dearer", price: "$0.003" }
        : { variant: "usual", price: "$0.002" },
    framework: "hono",
    traced: true,
    serve: () => ({ status: 200, body: "Clear, 14 °C" }),
  },
  {
    path: "/search",
    character: "flaky: fails now and then, but charges only when it works",
    price: "$0.01",
    framework: "express",
    traced: true,
    serve: ({ query }) => (isUnlucky(query.get("round")) ? DOWN : { status: 200, body: "Ten results" }),
  },
  {
    path: "/oracle",
    character: "keeps the money and answers 500",
    price: "$0.05",
    framework: "hono",
    traced: false,
    upfront: true,
    serve: () => DOWN,
  },
];

/** Each API gets a port of its own, so that no API's record speaks for another's. */
export function startApis(facilitatorUrl: string, sellersBook: Tollbook): Promise<Api[]> {
  return Promise.all(
    API_PLANS.map(async (plan) => {
      const { path, framework, traced } = plan;
      const tollbook = traced ? sellersBook : undefined;
      const seller = await startSeller({ facilitatorUrl, framework, tollbook, routes: { [path]: plan } });
      return { ...plan, seller, endpoint: seller.url + path };
    }),
  );
}
