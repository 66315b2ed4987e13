import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { createTurns } from "../../async/index.ts";
import { roleMay } from "../../schemas/access/roles.ts";
import { errorSchema, flagSchema } from "../../schemas/api/api-common.ts";
import { eventSchema, type IngestReceipt, receiptSchema } from "../../schemas/payments/event.ts";
import type { StoredKey } from "../../store/index.ts";
import { bearerOf, cannotSendEvents, noKey, wrongKey } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { forbidden, HttpError } from "../errors.ts";
import { type BodyReservation, createBodyMemoryLimit } from "../ingest/body-memory-limit.ts";
import { type EventsBody, eventsParser, type ParsedEvents, type Senders } from "../ingest/events-parser.ts";
import { receiveBody } from "../ingest/read-body.ts";
import { projectsNamedIn } from "../named-project.ts";

const querySchema = z.object({
  import: flagSchema.optional().meta({ description: "For an admin: the chain's events are taken too" }),
});

const schema = {
  summary: "Send events",
  description:
    "Also takes a bare array, one event, or NDJSON, plain or gzipped. The key may be in each event, as `apiKey`. " +
    "The 202 is sent once the accepted events would survive a crash.",
  tags: ["events"],
  querystring: querySchema,
  body: z.object({ events: z.array(eventSchema) }),
  response: { 202: receiptSchema, 400: errorSchema.extend(receiptSchema.partial().shape) },
};

export function eventRoutes(app: App, dependencies: RouteDependencies): void {
  const { keyring, rateLimit, eventSink, counts, parser = eventsParser } = dependencies;
  // Anyone can send a body with no key or a public one, so those have a memory limit of their own.
  const [forMembers, forAnyone] = [createBodyMemoryLimit(48 * 2 ** 20), createBodyMemoryLimit(24 * 2 ** 20)];
  // The senders of one insert are answered together, and so come back together. Advice must not wait for all of them.
  const nextTurn = createTurns();

  function count(sender: StoredKey): void {
    const refusal = rateLimit.refusalFor(sender);
    if (refusal) throw refusal;
  }

  async function sendersIn(body: EventsBody): Promise<Senders["byKey"]> {
    const given = await parser.keysIn(body);
    const found = await Promise.all(given.map(keyring.find));
    const byKey: Senders["byKey"] = new Map();
    for (const [index, sender] of found.entries()) if (sender) byKey.set(given[index] as string, sender);
    if (byKey.size === 0) throw given.length > 0 ? wrongKey() : noKey();
    // Beside a key that may send, the others' events are rejected one by one.
    const senders = [...byKey.values()];
    if (senders[0] && !senders.some(({ role }) => roleMay(role, "sendEvents"))) throw cannotSendEvents(senders[0]);
    for (const sender of senders) count(sender);
    return byKey;
  }

  async function ingest(request: FastifyRequest): Promise<IngestReceipt> {
    const bearer = bearerOf(request);
    const caller = bearer === undefined ? undefined : (keyring.known(bearer) ?? (await keyring.find(bearer)));
    if (bearer !== undefined && !caller) throw wrongKey();
    if (caller && !roleMay(caller.role, "sendEvents")) throw cannotSendEvents(caller);
    const importing = querySchema.safeParse(request.query).data?.import === true;
    if (importing && caller?.role !== "admin") throw caller ? forbidden("an import needs the role admin") : noKey();
    if (caller) count(caller);

    const reservation = (caller && caller.role !== "public" ? forMembers : forAnyone)();
    try {
      return await store(await receiveEvents(request, reservation, { bearer, caller, importing }));
    } finally {
      reservation.release();
    }
  }

  /** This is a function of its own so that the body's bytes are freed before the wait for the store. */
  async function receiveEvents(
    request: FastifyRequest,
    reservation: BodyReservation,
    { bearer, caller, importing }: Omit<Senders, "byKey"> & { caller: StoredKey | undefined },
  ): Promise<ParsedEvents> {
    const body = { bytes: await receiveBody(request.raw, reservation), contentType: request.headers["content-type"] };
    const byKey = bearer !== undefined && caller ? new Map([[bearer, caller]]) : await sendersIn(body);
    await nextTurn();
    const parsed = await parser.parse(body, { bearer, byKey, importing, projects: projectsNamedIn(request.query) });
    for (const [sender, requests] of parsed.extraRequests) rateLimit.consume(sender, requests);
    return parsed;
  }

  async function store({ shipment, rejected }: ParsedEvents): Promise<IngestReceipt> {
    const receipt = { accepted: shipment.events, rejected };
    counts.rejected += rejected.length;
    if (shipment.events > 0) await eventSink.accept(shipment);
    else if (rejected[0]) {
      throw new HttpError(400, "invalid_events", `no event was accepted; the first: ${rejected[0].reason}`, receipt);
    }
    return receipt;
  }

  app.register(async (scope) => {
    // Each event is checked by itself, so that a bad one does not sink its batch.
    scope.setValidatorCompiler(() => () => true);
    scope.removeAllContentTypeParsers();
    // The handler reads the body, once it has checked the key.
    scope.addContentTypeParser("*", (_request, _payload, done) => done(null));
    scope.addHook("onSend", (_request, { statusCode }, _payload, done) => {
      if (statusCode >= 400) counts.refused[statusCode] = (counts.refused[statusCode] ?? 0) + 1;
      done();
    });
    for (const url of ["/v1/events", "/beacon"]) {
      scope.post(url, { config: { audit: false }, schema }, async (request, reply) => {
        const receipt = await ingest(request);
        await nextTurn();
        return reply.code(202).send(receipt);
      });
    }
  });
}
