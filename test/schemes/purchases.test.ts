// Purchases that are more than one request and one answer. The sellers count what really moved.
import { traceAxios } from "@tollbook/sdk/axios";
import { traceMcpClient } from "@tollbook/sdk/mcp";
import { traceHandler } from "@tollbook/sdk/server";
import axios from "axios";
import { afterAll, expect, test } from "vitest";
import { addUsd, compareUsd, formatDecimal } from "../../schemas/money/money.ts";
import { CENT, newId } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openParty } from "./party.ts";
import { challenge, encode, payingWith, proof, receipt, selling, URL } from "./wire.ts";
import { newHash } from "./x402-shops.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const identified = () => {
  const extensions = { "payment-identifier": { info: { id: newId() } } };
  return () => proof({ extensions }, CENT);
};
const ignoreDenial = (error) => expect(error.name).toBe("PaymentDeniedError");
const post = (body) => ({ method: "POST", body });

/** Each of these plays an ending, and gives the millionths of a dollar that moved. */
const underOneIdentifier =
  (...requests) =>
  async (tollbook) => {
    let moved = 0n;
    function charge() {
      moved += 10_000n;
      return new Response("answer", { headers: receipt() });
    }
    const seller = selling(charge, () => challenge([CENT]));
    const payFetch = tollbook.wrapFetch(seller, payingWith(identified()));
    for (const [query, init] of requests) await payFetch(URL + query, init).catch(ignoreDenial);
    return moved;
  };

const meteredStream = (ending: "receipt" | "break") => async (tollbook) => {
  const terms = { amount: "1000", unitType: "token", currency: "USDC.e", methodDetails: { chainId: 4217 } };
  const [asked, channelId] = [{ method: "tempo", intent: "session", request: encode(terms) }, newHash()];
  let spent = 0;
  const state = () => ({ status: "success", spent: `${spent}` });
  function pull(controller) {
    if (ending === "break") return controller.error(new TypeError("terminated"));
    controller.enqueue(Buffer.from(`event: payment-receipt\ndata: ${JSON.stringify(state())}\n\n`));
    controller.close();
  }
  const traced = tollbook.wrapFetch(async (_, { method }) => {
    const headers = { "payment-receipt": encode(state()) };
    spent += 1000;
    if (method === "POST") return new Response(null, { status: 204, headers });
    const body = new ReadableStream({ pull }, { highWaterMark: 0 });
    return new Response(body, { headers: { ...headers, "content-type": "text/event-stream" } });
  });
  function show(method, action) {
    const payload = { action, channelId, cumulativeAmount: `${spent + 1000}`, signature: newHash() };
    return traced(URL, { method, headers: { authorization: `Payment ${encode({ challenge: asked, payload })}` } });
  }
  const stream = await show("GET", "open");
  for (let count = 0; count < 4; count++) {
    await show("POST", "voucher").catch(ignoreDenial);
    await tollbook.flush();
  }
  await stream.text().catch((error) => expect(error.message).toBe("terminated"));
  return BigInt(spent);
};

async function signedUnasked(tollbook) {
  const { amount, ...offer } = { ...CENT, network: "base" };
  const required = { x402Version: 1, accepts: [{ ...offer, maxAmountRequired: amount }] };
  const seller = async (_, init) =>
    init?.headers ? new Response("answer", { headers: receipt() }) : Response.json(required, { status: 402 });
  function signed() {
    const { payload } = JSON.parse(atob(proof({}, CENT).headers["payment-signature"]));
    return { headers: { "x-payment": encode({ x402Version: 1, scheme: "exact", network: "base", payload }) } };
  }
  await tollbook.wrapFetch(seller, payingWith(signed))(URL);
  await tollbook.wrapFetch(seller, (traced) => (url) => traced(url, signed()))(URL);
  return 20_000n;
}

const OTHER_REQUESTS = {
  query: underOneIdentifier(["?q=1"], ["?q=2"]),
  method: underOneIdentifier([""], ["", { method: "DELETE" }]),
  body: underOneIdentifier(["", post("a")], ["", post("b")]),
  "binary body": underOneIdentifier(["", post(Uint8Array.of(254))], ["", post(Uint8Array.of(255))]),
};

test.each([
  ...Object.entries(OTHER_REQUESTS).flatMap(([part, play]) => [
    [`one identifier with another ${part}`, play, "1", "0.02", ["delivered", "delivered"]],
    [`one identifier with another ${part}, past a budget`, play, "0.01", "0.01", ["delivered", "declined"]],
  ]),
  [
    "a retry of an identifier's second request",
    underOneIdentifier(["", post("a")], ["", post("b")], ["", post("b")]),
    "1",
    "0.03",
    ["delivered", "delivered"],
  ],
  ["a stream with four more vouchers", meteredStream("receipt"), "0.005", "0.005", ["delivered"]],
  ["a stream that breaks", meteredStream("break"), "1", "0.005", ["in_doubt"]],
  ["a stream past a budget", meteredStream("receipt"), "0.003", "0.003", ["delivered", "declined", "declined"]],
  ["a version 1 proof for an earlier call's terms", signedUnasked, "1", "0.02", ["delivered", "delivered"]],
])("%s is never booked above what moved, nor with its doubt below it", async (_, play, perDayUsd, usd, outcomes) => {
  const buyer = await openParty(server, { budget: { perDayUsd } });
  const moved = formatDecimal(await play(buyer.tollbook), 6);
  expect(moved).toBe(usd);
  const { spendUsd, inDoubtUsd } = await buyer.totals();
  expect(compareUsd(spendUsd, moved)).toBeLessThanOrEqual(0);
  expect(addUsd(spendUsd, inDoubtUsd)).toBe(moved);
  expect((await buyer.payments()).map(({ outcome }) => outcome).sort()).toEqual(outcomes.toSorted());
  expect((await buyer.budget()).heldUsd).toBe("0");
});

test.each([
  ["query", "?q=2", "a", { spendUsd: "0.02", revenueUsd: "0.02" }],
  ["body", "", "b", { spendUsd: "0.02" }],
])("one identifier with another %s is two purchases when both sides report it", async (_, query, body, sums) => {
  const { tollbook, totals } = await openParty(server);
  const charge = () => new Response("answer", { headers: receipt() });
  const shop = selling(charge, () => challenge([CENT]));
  const handler = traceHandler(tollbook, (request) => shop(request, undefined));
  const payFetch = tollbook.wrapFetch((input, init) => handler(new Request(input, init)), payingWith(identified()));
  await payFetch(URL, post("a"));
  await payFetch(URL + query, post(body));
  expect(await totals()).toMatchObject({ payments: 2, ...sums });
});

test("axios and MCP repeat a request under its identifier past a spent budget, and make no other", async () => {
  const [viaAxios, viaMcp] = await Promise.all([0, 1].map(() => openParty(server, { budget: { perDayUsd: "0.01" } })));
  const [sign, headers] = [identified(), receipt()];
  const adapter = async (config) => ({ status: 200, headers, data: "", config });
  const api = traceAxios(viaAxios.tollbook, axios.create({ adapter }));
  const send = (q, data) => api.post(URL, data, { params: { q }, headers: sign().headers as never });
  const untraced = { request: async (..._) => ({ content: [] }), getServerVersion: () => ({ name: "shop" }) };
  const client = traceMcpClient(viaMcp.tollbook, untraced);
  function call(q) {
    const _meta = { "x402/payment": JSON.parse(atob(sign().headers["payment-signature"])) };
    return client.request({ method: "tools/call", params: { name: "search", arguments: { q }, _meta } });
  }
  for (let count = 0; count < 2; count++) await Promise.all([send(1, { a: 1 }), call(1)]);
  for (const other of [() => send(2, { a: 1 }), () => send(1, { a: 2 }), () => call(2)])
    await expect(other()).rejects.toThrow("Payment denied");
});

test("the denied invoice that answers a stale L402 credential is not booked to that credential", async () => {
  const buyer = await openParty(server, { budget: { perDayUsd: "1" } });
  const headers = { "www-authenticate": 'L402 macaroon="fresh", invoice="lnbc150n1pabc"' };
  const payFetch = buyer.tollbook.wrapFetch(
    async () => new Response(null, { status: 402, headers }),
    (traced) => traced,
  );
  await expect(payFetch(URL, { headers: { authorization: "L402 stale:00ff" } })).rejects.toThrow("Payment denied");
  const amounts = Object.fromEntries((await buyer.payments()).map(({ outcome, amount }) => [outcome, amount]));
  expect(amounts).toEqual({ paid_not_delivered: null, declined: "15" });
});

test.each([
  ["a second challenge", "900000", false, true],
  ["the refusal of a proof", "900000", true, true],
  ["a second challenge", "20000", false, false],
])("a price that %s raises from 10000 to %s units is weighed against the first", async (_, amount, pays, warns) => {
  const codes: string[][] = [];
  const onAdvice = ({ reasons }) => codes.push(reasons.map(({ code }) => code));
  const [buyer, raised] = [await openParty(server, { onAdvice }), { ...CENT, amount }];
  const answers = [challenge([CENT]), challenge([raised]), new Response("answer", { headers: receipt() })];
  const client = (traced) => async (url) => {
    await traced(url);
    await traced(url, pays ? proof({}, CENT) : undefined);
    return traced(url, proof({}, raised));
  };
  await buyer.tollbook.wrapFetch(async () => answers.shift(), client)(URL);
  expect(codes.map((each) => each.includes("price_jump"))).toEqual([false, warns]);
});
