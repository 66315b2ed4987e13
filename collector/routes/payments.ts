import { z } from "zod";
import { refundsOf } from "../../rules/index.ts";
import { pageOf, pageQuerySchema } from "../../schemas/api/api-common.ts";
import {
  correctionSchema,
  listFilterSchema,
  paymentDetailSchema,
  paymentFilterSchema,
  paymentOf,
  paymentSchema,
} from "../../schemas/payments/payment.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { isUnconfirmed, listPayments } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { correctPayment } from "../payments/correct-payment.ts";
import { readPayment } from "../payments/read-payment.ts";
import { scopeOf } from "../scope.ts";
import { findWallet, readScan } from "../watched-wallets.ts";
import { createCsvSender } from "./payments-csv.ts";

const positionSchema = z.tuple([z.int(), z.string()]);
const formatSchema = z
  .enum(["json", "csv"])
  .default("json")
  .meta({ description: "`csv` gives every matching payment, whatever `limit` and `cursor` say" });

const correctionsOf = ({ usd, refundedUsd, voided }: PaymentEntry): object => ({ usd, refundedUsd, voided });

export function paymentRoutes(app: App, parts: RouteDependencies): void {
  const { database } = parts;
  const sendCsv = createCsvSender(app, parts);

  app.get(
    "/v1/payments",
    {
      config: { role: "agent" },
      schema: {
        summary: "List payments, newest first",
        tags: ["payments"],
        querystring: paymentFilterSchema.extend({
          ...listFilterSchema.shape,
          ...pageQuerySchema.shape,
          format: formatSchema,
        }),
        response: {
          200: {
            description: "A page, or with `format=csv` a file",
            content: { "application/json": { schema: pageOf(paymentSchema) }, "text/csv": { schema: z.unknown() } },
          },
        },
      },
    },
    async ({ caller, query: { limit, cursor, format, unconfirmedIn, ...filter } }, reply) => {
      const wallet = unconfirmedIn && (await findWallet(database.query, caller, unconfirmedIn));
      const condition = wallet && isUnconfirmed(wallet, (await readScan(database.query, wallet)).checkedThrough);
      const scope = { ...scopeOf(caller, filter), withVoided: true, condition };
      if (format === "csv") return sendCsv(reply, scope);
      const after = readCursor(cursor, positionSchema);
      const entries = await listPayments(database.query, scope, { limit: limit + 1, after });
      const { items, next } = pageFrom(entries, limit, ({ startedAt, id }) => [startedAt, id]);
      return { items: items.map((entry) => paymentOf(entry, scope.now)), next };
    },
  );

  app.get(
    "/v1/payments/:id",
    {
      config: { role: "agent" },
      schema: {
        summary: "One payment, with its events",
        tags: ["payments"],
        params: z.object({ id: z.string() }),
        response: { 200: paymentDetailSchema },
      },
    },
    async ({ caller, params: { id } }) => {
      const { entry, events } = await readPayment(parts, caller, id);
      const refunds = refundsOf(events, entry, parts.assets).map(({ usd, transaction, at, isByAdmin }) => ({
        usd,
        transaction,
        at: new Date(at).toISOString(),
        byAdmin: isByAdmin,
      }));
      return { ...paymentOf(entry, Date.now()), refunds, events };
    },
  );

  app.post(
    "/v1/payments/:id/corrections",
    {
      config: { role: "admin", audit: "payment.corrected", writeLock: { perItem: true, strict: true } },
      schema: {
        summary: "Book a refund, or void a payment",
        description: "The answer is the corrected payment. Sums follow within a second. A correction cannot be undone.",
        tags: ["payments"],
        params: z.object({ id: z.string() }),
        body: correctionSchema,
        response: { 201: paymentSchema },
      },
    },
    async ({ caller, params: { id }, body, describeChange }, reply) => {
      const { before, after } = await correctPayment(parts, caller, id, body);
      describeChange({ before: correctionsOf(before), after: { ...correctionsOf(after), correction: body } });
      reply.code(201);
      return paymentOf(after, Date.now());
    },
  );
}
