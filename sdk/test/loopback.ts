// A stand-in collector on loopback, which keeps what it is sent, and the recorded exchanges.
// biome-ignore-all lint/correctness/noNodejsModules: only tests import this file
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { createTollbook } from "../src/index.ts";

export async function listen(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

export const adviceOf = (decisions, code, more) => ({
  decision: decisions.includes("pay") ? "pay" : "deny",
  reasons: code ? [{ code, message: `It is ${code}.` }] : [],
  offers: decisions.map((decision) => ({ decision, reasons: [] })),
  ...more,
});

/** `advise` and `ingest` can be replaced. They give `[status, body, headers]`, or nothing to hang. */
export async function startRig(options = {}) {
  const rig = {
    events: [],
    batches: [],
    questions: [],
    errors: [],
    advise: ({ offers = [] }) => [200, adviceOf(offers.map(() => "pay"))],
    ingest: () => [202, { rejected: [] }],
    types: () => rig.events.map((event) => event.eventType),
  };
  rig.url = await listen(async (request, response) => {
    const body = JSON.parse(await text(request));
    const asks = request.url === "/v1/advice";
    if (asks) rig.questions.push(body);
    else rig.batches.push({ events: body.events, at: Date.now(), headers: request.headers });
    const [status, answer, headers] = (asks ? rig.advise(body) : rig.ingest(body.events)) ?? [];
    if (status === 202) rig.events.push(...body.events);
    if (status) response.writeHead(status, headers).end(JSON.stringify(answer));
  });
  const onError = (error) => rig.errors.push(error);
  rig.tollbook = createTollbook({
    url: rig.url,
    apiKey: "key",
    agentId: "ada",
    adviceTimeoutMs: 9000,
    onError,
    ...options,
  });
  onTestFinished(() => {
    rig.ingest = () => [202, {}];
    return rig.tollbook.close();
  });
  return rig;
}

export const CASES = new URL("../../test/cases/", import.meta.url);
export const recorded = (name) => JSON.parse(readFileSync(new URL(`${name}.json`, CASES), "utf8"));
export const decoded = (proof) => JSON.parse(atob(Object.values(proof)[0]));

/** The recorded seller, as a fetch. */
export const sellerOf = (exchange) => async (_url, init) => {
  const answer = init?.headers ? exchange.response : exchange.challenge;
  if (!answer) throw new TypeError("fetch failed");
  return new Response(answer.body, answer);
};

/** The recorded client, which wraps errors as paying clients do. */
export const clientOf =
  ({ proof }) =>
  (traced) =>
  async (url, init) => {
    try {
      const first = await traced(url, init);
      return proof ? await traced(url, { ...init, headers: proof }) : first;
    } catch (error) {
      throw new Error(`wrapped: ${error.message}`);
    }
  };
