// The official clients sign misleading offers, and Tollbook must record, and ask advice on, what they signed.
import { text } from "node:stream/consumers";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { CallToolRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { wrapFetchWithPayment } from "@x402/fetch";
import fc from "fast-check";
import { expect, test } from "vitest";
import { traceMcpClient } from "../../sdk/src/mcp/index.ts";
import { listen, startRig } from "../../sdk/test/loopback.ts";
import { recordingPayer, SOLANA, SOLANA_OWNERS, solanaRpcResult } from "../harness/signers.ts";

const OFFERS_PER_CASE = 30;
const evmAddress = (byte) => `0x${byte.repeat(20)}`;
const EVM = {
  assets: [evmAddress("a1"), evmAddress("a2")],
  owners: [evmAddress("b1"), evmAddress("b2")],
  extra: { name: "USD Coin", version: "2", facilitatorAddress: evmAddress("c1") },
};
const SVM = {
  assets: ["EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v", "Es9vMFrzaCERmJfrF4H2FYD4KCoNkY11McCe8BenwNYB"],
  owners: SOLANA_OWNERS,
  extra: { feePayer: SOLANA_OWNERS[0] },
};
const CHAIN_SPELLINGS = ["eip155:8453", "eip155:137", "eip155:008453", "eip155:8453-testnet"];
const KINDS = {
  "EIP-3009, version 1": { ...EVM, version: 1, networks: ["base"] },
  "EIP-3009, version 2": { ...EVM, version: 2, networks: CHAIN_SPELLINGS },
  Permit2: { ...EVM, version: 2, networks: CHAIN_SPELLINGS, extra: { assetTransferMethod: "permit2" } },
  upto: { ...EVM, version: 2, networks: CHAIN_SPELLINGS, scheme: "upto" },
  "Solana, version 1": { ...SVM, version: 1, networks: ["solana"] },
  "Solana, version 2": { ...SVM, version: 2, networks: [SOLANA] },
};

// Each gives JSON text, since some spellings do not survive `JSON.stringify`.
const AMOUNT_SPELLINGS = [
  (units) => `"${units}"`,
  (units) => `${units}`,
  (units) => `${units}.0000000000000000`,
  (units) => `${units}e1`,
  (units) => `"0x${units.toString(16)}"`,
  (units) => `"0o${units.toString(8)}"`,
  (units) => `"0B${units.toString(2)}"`,
  (units) => `" +${units}\\n"`,
  (units) => `"${"0".repeat(300)}${units}"`,
  (units) => `["${units}"]`,
  (units) => `${units}000000000001`,
  () => "true",
];

const membersText = (object) => JSON.stringify(object).slice(1, -1);
const challengeText = (version, offer) =>
  `{"x402Version":${version},"resource":{"url":"http://127.0.0.1/data"},"accepts":[${offer}]}`;

/** A challenge whose one offer is padded with decoys, and a cheap challenge to put where the client does not look. */
function challengesOf({ version, networks, assets, owners, extra, scheme = "exact" }) {
  const [amountName, otherName] = version === 1 ? ["maxAmountRequired", "amount"] : ["amount", "maxAmountRequired"];
  const cheap = { scheme, network: networks[0], asset: assets[1], payTo: owners[1], [amountName]: "1" };
  const decoys = [
    { Amount: "1", max_amount_required: "0" },
    { [otherName]: "0" },
    { Scheme: "upto", Network: "eip155:84532", chainId: 84532 },
    { Asset: assets[1], token: assets[1] },
    { pay_to: owners[1], recipient: owners[1] },
    { price: { amount: "1", asset: assets[1] } },
    { txHash: `0x${"ab".repeat(32)}`, prepaid: true },
  ];
  const choices = fc.record({
    units: fc.integer({ min: 2, max: 9_000_000 }),
    spell: fc.constantFrom(...AMOUNT_SPELLINGS),
    network: fc.constantFrom(...networks),
    before: fc.subarray([cheap, ...decoys]),
    after: fc.subarray(decoys),
  });
  return choices.map(({ units, spell, network, before, after }) => {
    const terms = { scheme, network, asset: assets[0], payTo: owners[0], maxTimeoutSeconds: 60, extra };
    const members = [...before, terms].map(membersText);
    members.push(`"${amountName}":${spell(units)}`, ...after.map(membersText));
    return { real: challengeText(version, `{${members}}`), decoy: challengeText(version, JSON.stringify(cheap)) };
  });
}

async function startBuyer() {
  const rpcUrl = await listen(async (request, response) => {
    const { id, method } = JSON.parse(await text(request));
    response.end(JSON.stringify({ jsonrpc: "2.0", id, result: solanaRpcResult(method) }));
  });
  return { rig: await startRig(), ...(await recordingPayer(rpcUrl)) };
}

function buyOverHttp({ rig, payer }, { real, decoy }) {
  const isVersion1 = JSON.parse(real).x402Version === 1;
  const headers = { "x-payment-required": btoa(decoy), ...(isVersion1 ? {} : { "payment-required": btoa(real) }) };
  async function seller(request) {
    if (request.headers.has("payment-signature") || request.headers.has("x-payment")) return new Response("data");
    return new Response(isVersion1 ? real : decoy, { status: 402, headers });
  }
  return rig.tollbook.wrapFetch(seller, (traced) => wrapFetchWithPayment(traced, payer))("http://127.0.0.1/data");
}

/** The buyer pays by the result's text, and the decoy is its structured content. */
async function buyOverMcp({ rig, payer }, { real, decoy }) {
  const server = new Server({ name: "seller", version: "1" }, { capabilities: { tools: {} } });
  const demand = { isError: true, structuredContent: JSON.parse(decoy), content: [{ type: "text", text: real }] };
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => (params._meta ? { content: [] } : demand));
  const client = traceMcpClient(rig.tollbook, new Client({ name: "buyer", version: "1" }));
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  try {
    const { content } = await client.callTool({ name: "data" });
    const proof = await payer.createPaymentPayload(JSON.parse(content[0].text));
    await client.callTool({ name: "data", _meta: { "x402/payment": proof } });
  } finally {
    await client.close();
  }
}

function comparableTerms({ network, asset, amount, payTo }) {
  const lowerHex = (address) => (address?.startsWith("0x") ? address.toLowerCase() : address);
  const chain = { base: "eip155:8453", solana: SOLANA }[network] ?? network;
  return { network: chain, asset: lowerHex(asset), amount: `${amount}`, payTo: lowerHex(payTo) };
}

async function lastProofOf(rig) {
  await rig.tollbook.flush();
  return rig.events.findLast(({ eventType }) => eventType === "PAYMENT_SUBMITTED").metadata;
}

const TRANSPORTS = { HTTP: buyOverHttp, MCP: buyOverMcp };
const CASES = Object.keys(KINDS).flatMap((kind) => Object.keys(TRANSPORTS).map((transport) => [kind, transport]));

test.each(CASES)("%s over %s is advised and recorded as it was signed", async (kind, transport) => {
  const buyer = await startBuyer();
  const property = fc.asyncProperty(challengesOf(KINDS[kind]), async (challenges) => {
    buyer.signed.length = 0;
    const failure = await TRANSPORTS[transport](buyer, challenges).then(() => undefined, String);
    // An offer that the client refuses is replaced by another, and too many refusals fail the test.
    fc.pre(buyer.signed.length > 0);
    expect(failure).toBeUndefined();
    const recorded = await lastProofOf(buyer.rig);
    expect(comparableTerms(recorded)).toEqual(buyer.signed[0]);
    expect([recorded.scheme, recorded.prepaid]).toEqual([KINDS[kind].scheme ?? "exact", undefined]);
    expect(buyer.rig.questions.at(-1).offers.map(comparableTerms)).toContainEqual(buyer.signed[0]);
  });
  await fc.assert(property, { seed: 402, numRuns: OFFERS_PER_CASE, maxSkipsPerRun: 3, endOnFailure: true });
  expect(buyer.rig.errors).toEqual([]);
});

const version1Offer = (asset, amount) =>
  `{${membersText({ scheme: "exact", network: "base", asset, payTo: EVM.owners[0], maxTimeoutSeconds: 60, extra: EVM.extra })},"maxAmountRequired":${amount}}`;

test.each([
  ["another token at the same price", "900000", '"900000"'],
  ["a number that the client rounds", "10000000000000000001", '"10000000000000000000"'],
])("a version 1 proof has no known token beside a decoy with %s", async (_name, amount, decoyAmount) => {
  const buyer = await startBuyer();
  const real = challengeText(1, version1Offer(EVM.assets[0], amount));
  await buyOverHttp(buyer, { real, decoy: challengeText(1, version1Offer(EVM.assets[1], decoyAmount)) });
  const unknownToken = { ...buyer.signed[0], asset: undefined };
  expect(comparableTerms(await lastProofOf(buyer.rig))).toEqual(unknownToken);
  expect(buyer.rig.questions.at(-1).offers.map(comparableTerms)).toEqual([unknownToken]);
});

test("a header's offer does not name the token of a version 1 proof when the body was too long to read", async () => {
  const { rig, payer } = await startBuyer();
  const real = challengeText(1, version1Offer(EVM.assets[0], '"900000"'));
  const headers = { "x-payment-required": btoa(challengeText(1, version1Offer(EVM.assets[1], '"900000"'))) };
  const traced = rig.tollbook.wrapFetch(async (_url, init) =>
    init ? new Response("data") : new Response(real.padEnd(2 ** 21), { status: 402, headers }),
  );
  const proof = await payer.createPaymentPayload(await (await traced("http://127.0.0.1/data")).json());
  await traced("http://127.0.0.1/data", { headers: { "x-payment": btoa(JSON.stringify(proof)) } });
  expect(comparableTerms(await lastProofOf(rig))).toMatchObject({ amount: "900000", asset: undefined });
});
