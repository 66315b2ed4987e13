import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ulid } from "ulid";
import { z } from "zod";
import { isPermittedHost, webhookBodyOf } from "../../rules/index.ts";
import {
  type Delivery,
  deliverySchema,
  newDelivery,
  type StoredWebhook,
  webhookRequestSchema,
  webhookSchema,
} from "../../schemas/advice/alert.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import { DELIVERIES, WEBHOOKS } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { badRequest, notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["alerts"];
const config = { role: "admin" } as const;
const params = z.object({ id: textSchema });
const MAX_WEBHOOKS = 50;
/** A little longer than the worker gives a receiver. */
const TEST_WAIT_MS = 18 * SECOND;

const TEST_MESSAGE = {
  title: "A test from Tollbook",
  message: "This webhook works.",
  action: "There is nothing to do.",
  testnet: false,
};

/** Of the URL only the host is kept, since the rest is often the receiver's secret, as it is at Slack. */
const settingsOf = ({ name, url, types, format }: StoredWebhook): object => ({
  name,
  host: new URL(url).host,
  types,
  format,
});

export function webhookRoutes(app: App, { database, feed, webhookHosts, dashboardUrl }: RouteDependencies): void {
  async function find(project: string, id: string): Promise<StoredWebhook> {
    const webhook = await WEBHOOKS.get(database.query, project, id);
    if (!webhook) throw notFound("this project has no webhook with that id");
    return webhook;
  }

  app.post(
    "/v1/webhooks",
    {
      config: { ...config, audit: "webhook.created" },
      schema: {
        summary: "Have alerts sent to a URL",
        tags,
        body: webhookRequestSchema,
        response: { 201: webhookSchema.extend({ secret: z.string().meta({ description: "Shown only this once" }) }) },
      },
    },
    async ({ caller: { project }, body: { name, url, types, format }, describeChange }, reply) => {
      if (!isPermittedHost(new URL(url), webhookHosts))
        throw badRequest("url: a loopback or private host must be listed in TOLLBOOK_WEBHOOK_HOSTS");
      if ((await WEBHOOKS.list(database.query, project)).length >= MAX_WEBHOOKS)
        throw badRequest(`a project may have ${MAX_WEBHOOKS} webhooks at most`);
      const secret = `whsec_${randomBytes(32).toString("base64")}`;
      const webhook = {
        id: `wh_${ulid()}`,
        name: name ?? undefined,
        url,
        types: types ?? null,
        format,
        createdAt: new Date(Date.now()).toISOString(),
        secret,
      };
      await WEBHOOKS.put(database.write, project, webhook.id, webhook);
      describeChange({ target: webhook.id, after: settingsOf(webhook) });
      return reply.code(201).header("cache-control", "no-store").send(webhook);
    },
  );

  app.get(
    "/v1/webhooks",
    {
      config,
      schema: {
        summary: "List webhooks",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageOf(webhookSchema) },
      },
    },
    async ({ caller, query: { limit, cursor } }) => {
      const after = readCursor(cursor, z.string()) ?? "";
      const stored = (await WEBHOOKS.list(database.query, caller.project)).filter(({ id }) => id > after);
      return pageFrom(
        stored.map(({ value }) => webhookSchema.parse(value)),
        limit,
        ({ id }) => id,
      );
    },
  );

  app.delete(
    "/v1/webhooks/:id",
    {
      config: { ...config, audit: "webhook.removed" },
      schema: { summary: "Remove a webhook", tags, params, response: { 204: z.undefined() } },
    },
    async ({ caller: { project }, params: { id }, describeChange }, reply) => {
      const webhook = await find(project, id);
      await WEBHOOKS.put(database.write, project, id, null);
      describeChange({ before: settingsOf(webhook) });
      await feed.publish({ type: "records", kind: WEBHOOKS.kind });
      return reply.code(204).send();
    },
  );

  app.get(
    "/v1/webhooks/:id/deliveries",
    {
      config,
      schema: {
        summary: "A webhook's deliveries of the last week, newest first",
        tags,
        params,
        querystring: pageQuerySchema,
        response: { 200: pageOf(deliverySchema) },
      },
    },
    async ({ caller: { project }, params: { id }, query: { limit, cursor } }) => {
      await find(project, id);
      const positionOf = (delivery: Delivery): string => `${delivery.createdAt} ${delivery.id}`;
      const before = readCursor(cursor, z.string()) ?? "~";
      const deliveries = (await DELIVERIES.list(database.query, project))
        .map(({ value }) => deliverySchema.parse(value))
        .filter((delivery) => delivery.webhookId === id && positionOf(delivery) < before)
        .sort((a, b) => (positionOf(a) < positionOf(b) ? 1 : -1));
      return pageFrom(deliveries, limit, positionOf);
    },
  );

  app.post(
    "/v1/webhooks/:id/test",
    {
      config: { ...config, writeLock: false, audit: false },
      schema: {
        summary: "Send a test message once, and say how that went",
        tags,
        params,
        response: { 200: deliverySchema },
      },
    },
    async ({ caller: { project }, params: { id } }) => {
      const body = webhookBodyOf(
        (await find(project, id)).format,
        "test",
        { ...TEST_MESSAGE, link: `${dashboardUrl()}/#/alerts` },
        Date.now(),
      );
      let delivery = newDelivery(`msg_${ulid()}`, id, "test", body, Date.now());
      await DELIVERIES.put(database.write, project, delivery.id, delivery);
      await feed.publish({ type: "records", kind: DELIVERIES.kind });
      const until = performance.now() + TEST_WAIT_MS;
      while (delivery.status === "pending" && performance.now() < until) {
        await sleep(200);
        delivery = (await DELIVERIES.get(database.query, project, delivery.id)) ?? delivery;
      }
      return deliverySchema.parse(delivery);
    },
  );
}
