// The commands `policies`, `alerts`, `webhooks`, `refund` and `void`.
import type { Alert, Delivery, StoredWebhook, Webhook } from "../../schemas/advice/alert.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import type { Payment } from "../../schemas/payments/payment.ts";
import { type ClientOptions, createClient, encodePathSegment, type Query } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { printable } from "../terminal.ts";
import { formatTime, formatUsd } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";
import { type OutputOptions, printResult } from "./output.ts";
import { POLICY_COLUMNS } from "./policies.ts";

type Options = ClientOptions & OutputOptions;

const ALERT_COLUMNS: Column<Alert>[] = [
  { title: "ID", cell: ({ id }) => id },
  { title: "OPENED", cell: ({ openedAt }) => formatTime(openedAt) },
  { title: "STATUS", cell: ({ status, dismissed }) => (dismissed && status === "open" ? "dismissed" : status) },
  { title: "SUM", cell: ({ usd, testnet }) => formatUsd(usd, testnet), right: true },
  { title: "WHAT", cell: ({ title }) => title },
];

const WEBHOOK_COLUMNS: Column<Webhook>[] = [
  { title: "ID", cell: ({ id }) => id },
  { title: "FORMAT", cell: ({ format }) => format },
  { title: "TYPES", cell: ({ types }) => types?.join() ?? "all" },
  { title: "URL", cell: ({ url }) => url },
];

async function show<Item>(
  path: string,
  query: Query,
  columns: Column<Item>[],
  whenEmpty: string,
  options: ListOptions,
): Promise<void> {
  const page = await readList<Item>(createClient(options), path, query, options);
  await showList(options, page, (items) => formatTable(items, columns), whenEmpty);
}

export const listPolicies = (options: ListOptions): Promise<void> =>
  show("/v1/policies", {}, POLICY_COLUMNS, "there is no policy", options);
export const listWebhooks = (options: ListOptions): Promise<void> =>
  show("/v1/webhooks", {}, WEBHOOK_COLUMNS, "there is no webhook", options);
export const listAlerts = (options: ListOptions & { status?: string }): Promise<void> =>
  show("/v1/alerts", { status: options.status }, ALERT_COLUMNS, "there is no alert", options);

export async function remove(kind: "policies" | "webhooks", id: string, options: Options): Promise<void> {
  await createClient(options).request("DELETE", `/v1/${kind}/${encodePathSegment(id)}`);
  await printResult(options, { id, removed: true }, () => `Removed ${printable(id)}.`);
}

export async function dismissAlert(id: string, options: Options): Promise<void> {
  await createClient(options).request("PUT", `/v1/alerts/${encodePathSegment(id)}/dismissal`);
  await printResult(options, { id, dismissed: true }, () => `Dismissed ${printable(id)}.`);
}

export async function addWebhook(url: string, options: Options & { types?: string; format?: string }): Promise<void> {
  const body = { url, types: options.types?.split(",").map((type) => type.trim()), format: options.format };
  const webhook = await createClient(options).request<StoredWebhook>("POST", "/v1/webhooks", { body });
  await printResult(
    options,
    webhook,
    () =>
      `${formatTable([webhook], WEBHOOK_COLUMNS)}\n\nThe secret, shown only this once: ${printable(webhook.secret)}`,
  );
}

export async function testWebhook(id: string, options: Options): Promise<void> {
  const delivery = await createClient(options).request<Delivery>("POST", `/v1/webhooks/${encodePathSegment(id)}/test`);
  if (delivery.status !== "delivered")
    throw new OperatorError(`the test was not delivered: ${delivery.error ?? "no worker has sent it yet"}`);
  await printResult(options, delivery, () => "The test was delivered.");
}

export async function correct(
  id: string,
  correction: { type: "refund"; usd: string } | { type: "void" },
  options: Options & { transaction?: string; note?: string },
): Promise<void> {
  const body = { ...correction, transaction: options.transaction, note: options.note };
  const payment = await createClient(options).request<Payment>(
    "POST",
    `/v1/payments/${encodePathSegment(id)}/corrections`,
    {
      body,
    },
  );
  const { refundedUsd, usd, testnet } = payment;
  const refunded = ` In all, ${formatUsd(refundedUsd, testnet)} of ${formatUsd(usd, testnet)} is refunded.`;
  const text = `Booked the ${correction.type} of ${printable(id)}.${correction.type === "refund" ? refunded : ""}`;
  await printResult(options, payment, () => text);
}
