import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, ProtocolError, Server } from "@modelcontextprotocol/server";
import { expect, onTestFinished, test } from "vitest";
import { decoded, recorded, startRig } from "../../test/loopback.ts";
import { traceMcpClient, traceMcpTool } from "./index.ts";

const { challenge, proof } = recorded("wire-v2-express-success");
const required = JSON.parse(atob(challenge.headers["payment-required"]));
const paid = { "x402/payment": decoded(proof) };

/** Both sides traced, on version 2 of the MCP SDK. */
async function connect(tool) {
  const [rig, [near, far]] = [await startRig(), InMemoryTransport.createLinkedPair()];
  const server = new Server({ name: "weather", version: "1" }, { capabilities: { tools: {} } });
  server.setRequestHandler("tools/call", traceMcpTool(rig.tollbook, tool, { server: "weather", tool: "forecast" }));
  await server.connect(far);
  const client = traceMcpClient(rig.tollbook, new Client({ name: "ada", version: "1" }));
  await client.connect(near);
  onTestFinished(() => client.close());
  return {
    rig,
    call: (_meta?, options?) => client.callTool({ name: "forecast", _meta }, options).catch((error) => error),
    async last(source) {
      await rig.tollbook.flush();
      expect(rig.errors).toEqual([]);
      return rig.events.findLast((event) => event.source === source);
    },
  };
}

test("a challenge in a ProtocolError is advised on, and recorded by both sides", async () => {
  const { rig, call, last } = await connect(() => Promise.reject(new ProtocolError(402, "Pay first", required)));
  await call();
  expect(rig.questions).toMatchObject([{ endpoint: "mcp://weather/tool:forecast" }]);
  expect([(await last("client")).eventType, (await last("server")).eventType]).toEqual(["402_RECEIVED", "402_ISSUED"]);
});

test("both sides record a paid call under one id", async () => {
  const _meta = { "x402/payment-response": { success: true, transaction: "0xabc" } };
  const { call, last } = await connect(() => ({ content: [], _meta }));
  await call(paid);
  const { paymentId } = await last("client");
  const complete = { eventType: "PAYMENT_COMPLETE", paymentId, metadata: { transaction: "0xabc" } };
  expect([await last("client"), await last("server")]).toMatchObject([complete, complete]);
});

test("a timeout and an abort are told apart", async () => {
  const stop = new AbortController();
  let onCall = () => {};
  const { call, last } = await connect(() => new Promise(() => onCall()));
  await call(paid, { timeout: 20 });
  expect((await last("client")).metadata.reason).toBe("timeout");
  onCall = () => stop.abort();
  await call(paid, { signal: stop.signal });
  expect((await last("client")).metadata.reason).toBe("aborted");
});
