import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { WebStandardStreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js";
import { CallToolRequestSchema, McpError } from "@modelcontextprotocol/sdk/types.js";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { normaliseEndpoint, toolEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { decoded, recorded, startRig } from "../../test/loopback.ts";
import { traceMcpClient, traceMcpTool } from "./index.ts";

const { challenge, proof } = recorded("wire-v2-express-success");
const required = JSON.parse(atob(challenge.headers["payment-required"]));
const payment = decoded(proof);
const failing = (json, more) => ({ isError: true, content: [{ type: "text", text: JSON.stringify(json) }], ...more });
const raise = (error) => Promise.reject(error);

/** Both sides traced. `tool` is told whether a proof came. */
async function connect(tool, [near, far] = InMemoryTransport.createLinkedPair()) {
  const rig = await startRig();
  const server = new Server({ name: "Weather Co", version: "1" }, { capabilities: { tools: {} } });
  const handler = (_request, { _meta }) => tool(!!_meta?.["x402/payment"]);
  const traced = traceMcpTool(rig.tollbook, handler, { server: "Weather Co", tool: "2024" });
  server.setRequestHandler(CallToolRequestSchema, traced);
  await server.connect(far);
  const client = traceMcpClient(rig.tollbook, new Client({ name: "ada", version: "1" }), { capability: "weather" });
  await client.connect(near);
  onTestFinished(() => client.close());
  return {
    rig,
    call: (paid, options) =>
      client.callTool({ name: "2024", _meta: paid && { "x402/payment": paid } }, undefined, options).catch((e) => e),
    async last(source) {
      await rig.tollbook.flush();
      expect(rig.errors).toEqual([]);
      return rig.events.findLast((event) => event.source === source);
    },
  };
}

test.each([
  ["structured content", () => failing("Pay first", { structuredContent: required })],
  ["text", () => failing(required)],
  ["wrapped text", () => failing({ "x402/error": { code: 402, data: required } })],
  ["_meta", () => failing("Pay first", { _meta: { "x402/error": required } })],
  ["a JSON-RPC 402", () => raise(new McpError(402, "Pay first", required))],
  ["a generic JSON-RPC error", () => raise(new McpError(-32000, "Pay first", required))],
  ["another JSON-RPC error", () => raise(new McpError(-32042, "Pay first", { x402: required }))],
])("a challenge in %s is advised on, and recorded by both sides", async (_, tool) => {
  const { rig, call, last } = await connect(tool);
  await call();
  const metadata = { endpoint: "mcp://weather+co/tool:2024", offers: [{ amount: required.accepts[0].amount }] };
  expect(rig.questions).toMatchObject([metadata]);
  expect(await last("client")).toMatchObject({ eventType: "402_RECEIVED", metadata });
  expect(await last("server")).toMatchObject({ eventType: "402_ISSUED", metadata });
});

test.each([
  ["a result that quotes terms", () => ({ ...failing(required), isError: false })],
  ["a tool's error", () => failing({ error: "no such city" })],
  ["a JSON-RPC error", () => raise(new McpError(-32602, "No such tool"))],
])("%s is no challenge", async (_, tool) => {
  const { call, last } = await connect(tool);
  await call();
  expect([await last("client"), await last("server")]).toEqual([undefined, undefined]);
});

test("a proof has one id as an object, as base64 and over HTTP, and never leaves the process", async () => {
  const receipt = { "x402/payment-response": { success: true, transaction: "0xabc" } };
  const { rig, call, last } = await connect(() => ({ content: [], _meta: receipt }));
  await rig.tollbook.wrapFetch(async () => new Response())("http://127.0.0.1/", { headers: proof });
  const { paymentId } = await last("client");
  for (const form of [payment, proof["payment-signature"]]) {
    await call(form);
    const complete = { eventType: "PAYMENT_COMPLETE", paymentId, metadata: { method: "CALL", transaction: "0xabc" } };
    expect([await last("client"), await last("server")]).toMatchObject([complete, complete]);
  }
  expect(JSON.stringify([rig.events, rig.questions])).not.toContain(payment.payload.signature);
});

test.each([
  ["with a receipt", { "x402/payment-response": { success: false, errorReason: "timeout" } }, false],
  ["without one", {}, undefined],
])("a failed settlement %s is never taken for a refused verification", async (_, more, settled) => {
  const { call, last } = await connect(() => failing({ ...required, error: "Payment settlement failed", ...more }));
  await call(payment);
  const { metadata } = await last("client");
  expect([metadata.status, metadata.settled, metadata.verified]).toEqual([402, settled, undefined]);
});

test("a paid call that times out has no status, and the caller gets the MCP SDK's error", async () => {
  const { call, last } = await connect(() => new Promise(() => {}));
  expect(await call(payment, { timeout: 20 })).toBeInstanceOf(McpError);
  const { metadata } = await last("client");
  expect([metadata.reason, metadata.status]).toEqual(["timeout", undefined]);
});

test("over HTTP a tool is named by its server's URL, without the query", async () => {
  const far = new WebStandardStreamableHTTPServerTransport({ sessionIdGenerator: () => "s", enableJsonResponse: true });
  const fetch = (url, init) => far.handleRequest(new Request(url, init));
  const near = new StreamableHTTPClientTransport(new URL("http://127.0.0.1:9/mcp/?key=hunter2"), { fetch });
  const { call, last } = await connect(() => failing(required), [near, far]);
  await call();
  expect((await last("client")).metadata.endpoint).toBe("http://127.0.0.1:9/mcp/tool:2024");
});

test("any server and tool have a name that normalising leaves alone, and that no other tool has", () => {
  const name = fc.oneof(fc.string({ minLength: 1 }), fc.uuid(), fc.constantFrom("..", "7", "a/b", "é", "?"));
  const stable = fc.property(name, name, name, (server, tool, other) => {
    const endpoint = normaliseEndpoint(toolEndpoint(server, tool));
    expect(endpoint).toBe(toolEndpoint(server, tool));
    expect(endpoint === toolEndpoint(server, other)).toBe(tool === other);
  });
  fc.assert(stable, { seed: 402 });
});

test("wrong arguments are refused by name", async () => {
  const { tollbook } = await startRig();
  expect(() => traceMcpClient(tollbook, { callTool() {} })).toThrow(".client");
  expect(() => traceMcpTool(tollbook, () => {}, { server: "weather" })).toThrow("{ server, tool }");
});
