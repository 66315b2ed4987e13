import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { errorSchema, flagSchema } from "../../schemas/answer.ts";
import { eventSchema, type IngestReceipt, receiptSchema } from "../../schemas/event.ts";
import { isObject } from "../../schemas/json.ts";
import type { Arrival } from "../../store/events.ts";
import type { StoredKey } from "../../store/keys.ts";
import { bearerOf, noKey, wrongKey } from "../access.ts";
import { forbidden, HttpError } from "../errors.ts";
import { admit } from "../ingest/admit.ts";
import { candidatesIn } from "../ingest/body.ts";
import { receiveText } from "../ingest/receive.ts";
import { createRoom } from "../ingest/room.ts";
import type { App, RouteParts } from "../parts.ts";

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

/** So many events count as one request against the rate limit. */
const EVENTS_PER_REQUEST = 10;

export function eventRoutes(app: App, { keyring, rateLimit, intake, counts }: RouteParts): void {
  // Anyone can send a body with no key or a public one, so those cannot take the room of the rest.
  const [forMembers, forAnyone] = [createRoom(48 * 2 ** 20), createRoom(24 * 2 ** 20)];

  function count(sender: StoredKey): void {
    const refusal = rateLimit.refusalFor(sender);
    if (refusal) throw refusal;
  }

  async function sendersOf(keys: (string | undefined)[]): Promise<Map<string | undefined, StoredKey | undefined>> {
    const given = [...new Set(keys)].filter((key) => key !== undefined);
    const found = await Promise.all(given.map(keyring.find));
    if (!found.some(Boolean)) throw given.length > 0 ? wrongKey() : noKey();
    for (const sender of found) if (sender) count(sender);
    return new Map(given.map((key, at) => [key, found[at]]));
  }

  async function ingest(request: FastifyRequest): Promise<IngestReceipt> {
    const bearer = bearerOf(request);
    const caller = bearer === undefined ? undefined : (keyring.known(bearer) ?? (await keyring.find(bearer)));
    if (bearer !== undefined && !caller) throw wrongKey();
    const importing = querySchema.safeParse(request.query).data?.import === true;
    if (importing && caller?.role !== "admin") throw caller ? forbidden("an import needs the role admin") : noKey();
    if (caller) count(caller);

    const seat = (caller && caller.role !== "public" ? forMembers : forAnyone)();
    try {
      const body = candidatesIn(await receiveText(request.raw, seat), seat, request.headers["content-type"]);
      const keys = body.candidates.map((candidate) => {
        const key = bearer ?? (isObject(candidate) ? candidate.apiKey : undefined) ?? body.apiKey;
        return typeof key === "string" ? key : undefined;
      });
      const envelopeKey = keys.length === 0 && typeof body.apiKey === "string" ? [body.apiKey] : [];
      const senders = caller ? undefined : await sendersOf(keys.concat(envelopeKey));
      return await store(
        body.candidates.map((candidate, at) => {
          const sender = caller ?? senders?.get(keys[at]);
          if (!sender) return "apiKey: is missing, not known or revoked";
          if (at >= EVENTS_PER_REQUEST) rateLimit.charge(sender, 1 / EVENTS_PER_REQUEST);
          return admit(candidate, sender, { importing, key: keys[at] });
        }),
      );
    } finally {
      seat.leave();
    }
  }

  async function store(judged: (Arrival | string)[]): Promise<IngestReceipt> {
    const arrivals: Arrival[] = [];
    const rejected: IngestReceipt["rejected"] = [];
    for (const [index, each] of judged.entries()) {
      if (typeof each === "string") rejected.push({ index, reason: each });
      else arrivals.push(each);
    }
    const receipt = { accepted: arrivals.length, rejected };
    counts.rejected += rejected.length;
    if (arrivals.length > 0) await intake.accept(arrivals);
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
      scope.post(url, { schema }, async (request, reply) => {
        const receipt = await ingest(request);
        return reply.code(202).send(receipt);
      });
    }
  });
}
