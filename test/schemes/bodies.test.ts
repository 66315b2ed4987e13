// A paid body is watched to its end, and the libraries that read it are none the wiser.
import { createOpenAI } from "@ai-sdk/openai";
import { generateText } from "ai";
import OpenAI from "openai";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openParty } from "./party.ts";
import { challenge, payingWith, proof, receipt, selling, URL } from "./wire.ts";

const server = await startTollbook();
afterAll(() => server.stop());

async function serve(handler) {
  const listener = await listen(handler);
  onTestFinished(() => listener.close());
  return listener.url;
}

const READERS = {
  text: (response) => response.text(),
  json: (response) => response.json(),
  clone: (response) => response.clone().arrayBuffer(),
  body: (response) => response.body.pipeTo(new WritableStream()),
  rewrapped: (response) => new Response(response.body, response).text(),
};

test.each(Object.keys(READERS))("a body that breaks off while read by %s is not delivered", async (reader) => {
  const buyer = await openParty(server);
  let cut = () => {};
  const url = await serve((_request, response) => {
    response.writeHead(200, receipt()).write("{");
    cut = () => response.destroy();
  });
  const response = await buyer.tollbook.wrapFetch(fetch)(url, proof());
  cut();
  await expect(READERS[reader](response)).rejects.toThrow();
  expect(await buyer.payments()).toMatchObject([{ outcome: "paid_not_delivered", reason: "truncated_response" }]);
});

test("a reader that stops by itself, reads twice or finds no JSON changes nothing", async () => {
  const buyer = await openParty(server);
  const url = await serve(({ url }, response) =>
    response.writeHead(200, receipt())[url === "/whole" ? "end" : "write"]("a"),
  );
  const traced = buyer.tollbook.wrapFetch(fetch);
  await (await traced(url, proof())).body.cancel();
  const abort = new AbortController();
  const aborted = (await traced(url, { ...proof(), signal: abort.signal })).text();
  abort.abort(new Error("enough"));
  await expect(aborted).rejects.toThrow();
  const whole = await traced(`${url}/whole`, proof());
  await expect(whole.json()).rejects.toThrow(SyntaxError);
  await expect(whole.text()).rejects.toThrow(TypeError);
  expect((await buyer.totals()).outcomes).toMatchObject({ delivered: 3, paid_not_delivered: 0 });
});

test("a redirect keeps the response as it was, and leaves the charge unknown", async () => {
  const buyer = await openParty(server);
  const url = await serve(({ url }, response) =>
    url === "/" ? response.writeHead(302, { location: "/file" }).end() : response.end("abc"),
  );
  const response = await buyer.tollbook.wrapFetch(fetch)(url, proof());
  const copy = response.clone();
  expect([response.url, response.redirected, copy.url, copy.redirected]).toEqual([
    `${url}/file`,
    true,
    `${url}/file`,
    true,
  ]);
  const reader = response.body.getReader({ mode: "byob" });
  expect((await reader.read(new Uint8Array(8))).value).toHaveLength(3);
  expect((await reader.read(new Uint8Array(8))).done).toBe(true);
  expect(await copy.text()).toBe("abc");
  expect(await buyer.totals()).toMatchObject({ outcomes: { delivered: 1 }, spendUsd: "0", inDoubtUsd: "0.6" });
});

test("no chunk is pulled before its reader asks, and the duration runs to the body's end", async () => {
  const buyer = await openParty(server);
  let pulled = 0;
  async function pull(controller) {
    await new Promise((resolve) => setTimeout(resolve, 60));
    if (++pulled === 3) controller.close();
    else controller.enqueue(new Uint8Array(1));
  }
  const seller = async () => new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), { headers: receipt() });
  const reader = (await buyer.tollbook.wrapFetch(seller)(URL, proof())).body.getReader();
  await reader.read();
  await buyer.totals();
  expect(pulled).toBe(1);
  while (!(await reader.read()).done);
  expect((await buyer.payments())[0].durationMs).toBeGreaterThanOrEqual(170);
});

test("an error's body is kept only where the user asks for it, and cleaned", async () => {
  const body = JSON.stringify({ error: { message: "model is overloaded, token: abcdef0123456789abcdef" } });
  const seller = selling(() => new Response(body, { status: 503, headers: receipt() }));
  for (const [captureErrorBodies, message] of [
    [false, null],
    [true, "model is overloaded"],
  ]) {
    const buyer = await openParty(server, { captureErrorBodies });
    expect(await (await buyer.tollbook.wrapFetch(seller, payingWith())(URL)).text()).toBe(body);
    expect(await buyer.payments()).toMatchObject([{ message }]);
  }
});

const COMPLETION = {
  id: "1",
  choices: [{ index: 0, finish_reason: "stop", message: { role: "assistant", content: "hm" } }],
};
const CLIENTS = {
  openai: (fetch) =>
    new OpenAI({ fetch, baseURL: URL, apiKey: "none" }).chat.completions
      .create({ model: "small", messages: [] })
      .withResponse(),
  ai: (fetch) =>
    generateText({ model: createOpenAI({ fetch, baseURL: URL, apiKey: "none" }).chat("small"), prompt: "hello" }),
};

test.each(Object.keys(CLIENTS))("%s can report an answer, and does not retry a denial", async (name) => {
  const buyer = await openParty(server, { budget: { perDayUsd: "1" } });
  let challenges = 0;
  const countedChallenge = () => {
    challenges++;
    return challenge();
  };
  const seller = selling(() => Response.json(COMPLETION, { headers: receipt() }), countedChallenge);
  const payFetch = buyer.tollbook.wrapFetch(seller, payingWith(), {
    operation: async (request) => (await request.json()).model,
  });
  expect(buyer.tollbook.report(await CLIENTS[name](payFetch), { delivered: false, reason: "empty" })).toBe(true);
  await expect(CLIENTS[name](payFetch)).rejects.toThrow(/Payment denied.*budget of \$1 a day/);
  expect(challenges).toBe(2);
  expect(await buyer.payments()).toMatchObject([
    { outcome: "paid_not_delivered", operation: "small" },
    { outcome: "declined" },
  ]);
});

test.each(["payment-response", "payment-receipt", "crawler-charged"])(
  "a %s without its proof is pointed out",
  async (name) => {
    const buyer = await openParty(server);
    await buyer.tollbook.wrapFetch(async () => new Response("answer", { headers: { [name]: "e30" } }))(URL);
    expect(buyer.errors).toEqual([expect.stringContaining("no proof was seen")]);
  },
);
