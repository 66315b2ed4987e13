// What runs inside each runtime: the official client pays through the built SDK.
import * as main from "@tollbook/sdk";
import * as axios from "@tollbook/sdk/axios";
import * as mcp from "@tollbook/sdk/mcp";
import * as mnemopay from "@tollbook/sdk/mnemopay";
import * as otel from "@tollbook/sdk/otel";
import * as server from "@tollbook/sdk/server";
import * as tallypay from "@tollbook/sdk/tallypay";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { wrapFetchWithPayment, x402Client } from "@x402/fetch";
import { privateKeyToAccount } from "viem/accounts";

export const { createTollbook } = main;
export const { traceHandler } = server;

/** How many names each entry exports. */
export const entries = [main, axios, mcp, mnemopay, otel, server, tallypay].map((entry) => Object.keys(entry).length);

export function payingFetch(tollbook, privateKey, plain = fetch) {
  const client = new x402Client().register("eip155:84532", new ExactEvmScheme(privateKeyToAccount(privateKey)));
  return tollbook.wrapFetch(plain, (traced) => wrapFetchWithPayment(traced, client));
}

/** A handler that leaves the paywall to a seller elsewhere. Its responses have immutable headers. */
export const relayTo = (endpoint) => (request) =>
  fetch(endpoint, { headers: [...request.headers].filter(([name]) => name.startsWith("payment-")) });
