// Replays recorded exchanges through the SDK into a real server. A case lists, for each field, the values that are right.
import { readdirSync, readFileSync } from "node:fs";
import { createTollbook } from "@tollbook/sdk";
import { afterAll, expect, test } from "vitest";
import { joinTollbook } from "../harness/shared-server.ts";

const CASES = new URL("../cases/", import.meta.url);
const names = readdirSync(CASES).map((file) => file.replace(/\.json$/, ""));

const server = await joinTollbook();
afterAll(() => server.stop());

const oneOfEach = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([field, values]) => [field, expect.toBeOneOf(values)]));

/** Plays both the seller and the paying client. Resolves to the advice that was given along the way. */
async function replay(agentId, endpoint, { challenge, proof, response }) {
  const heard = [];
  const { url, apiKey } = server;
  const onAdvice = (advice) => heard.push(advice);
  const tollbook = createTollbook({ url, apiKey, agentId, onAdvice, denyOn: [], adviceTimeoutMs: 10_000 });

  const lostConnection = new TypeError("fetch failed");
  async function seller(input, init) {
    const { headers } = new Request(input, init);
    const answer = proof && Object.keys(proof).every((name) => headers.has(name)) ? response : challenge;
    if (!answer) throw lostConnection;
    return new Response(answer.body, answer);
  }
  const bodies = [];
  const client = (traced) => async (input) => {
    let answer: Response;
    for (const headers of proof ? [{}, proof] : [{}]) {
      answer = await traced(input, { headers });
      bodies.push(await answer.text());
    }
    return answer;
  };

  const call = tollbook.wrapFetch(seller, client)(endpoint);
  if (proof && !response) await expect(call).rejects.toBe(lostConnection);
  else await call;
  expect(bodies).toEqual(proof && response ? [challenge.body, response.body] : [challenge.body]);
  await tollbook.close();
  return heard[0];
}

test.concurrent.each(names)("%s is booked as recorded", async (name) => {
  const recording = JSON.parse(readFileSync(new URL(`${name}.json`, CASES), "utf8"));
  const { offers, payment } = recording.expect;
  const endpoint = `https://${name}.example.com/paid`;

  const advice = await replay(name, endpoint, recording);
  if (offers) expect(advice?.offers ?? []).toMatchObject(offers.map(oneOfEach));

  await server.caughtUp();
  expect(await server.payments({ agentId: name })).toMatchObject(payment ? [{ endpoint, ...oneOfEach(payment) }] : []);
});
