import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { errorSchema, flagSchema } from "../../schemas/api-common.ts";
import { eventSchema, type IngestReceipt, receiptSchema } from "../../schemas/event.ts";
import { isObject } from "../../schemas/json.ts";
import type { StoredEvent } from "../../schemas/stored-event.ts";
import { countPackedEvents, type PackedEvents, packEvents, type StoredKey } from "../../store/index.ts";
import { bearerOf, noKey, wrongKey } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { forbidden, HttpError } from "../errors.ts";
import { type BodyReservation, createBodyMemoryLimit } from "../ingest/body-memory-limit.ts";
import { needsNoScrubbing } from "../ingest/fast-validation.ts";
import { candidatesIn } from "../ingest/parse-body.ts";
import { prepareEvent } from "../ingest/prepare-event.ts";
import { receiveText } from "../ingest/read-body.ts";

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

interface Sending {
  bearer: string | undefined;
  caller: StoredKey | undefined;
  importing: boolean;
}

type PreparedEvents = Pick<IngestReceipt, "rejected"> & { packs: PackedEvents[] };

export function eventRoutes(app: App, { keyring, rateLimit, eventSink, counts }: RouteDependencies): void {
  // Anyone can send a body with no key or a public one, so those have a memory limit of their own.
  const [forMembers, forAnyone] = [createBodyMemoryLimit(48 * 2 ** 20), createBodyMemoryLimit(24 * 2 ** 20)];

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

    const reservation = (caller && caller.role !== "public" ? forMembers : forAnyone)();
    try {
      return await store(await prepareEvents(request, reservation, { bearer, caller, importing }));
    } finally {
      reservation.release();
    }
  }

  /** This is a function of its own so that the body's text and objects are freed before the wait for the store. */
  async function prepareEvents(
    request: FastifyRequest,
    reservation: BodyReservation,
    { bearer, caller, importing }: Sending,
  ): Promise<PreparedEvents> {
    const text = await receiveText(request.raw, reservation);
    const body = candidatesIn(text, reservation, request.headers["content-type"]);
    const keys = body.candidates.map((candidate) => {
      const key = bearer ?? (isObject(candidate) ? candidate.apiKey : undefined) ?? body.apiKey;
      return typeof key === "string" ? key : undefined;
    });
    const envelopeKey = keys.length === 0 && typeof body.apiKey === "string" ? [body.apiKey] : [];
    const senders = caller ? undefined : await sendersOf(keys.concat(envelopeKey));
    const plain = bearer !== undefined && needsNoScrubbing(text, bearer);

    const byProject = new Map<string, StoredEvent[]>();
    const rejected: IngestReceipt["rejected"] = [];
    for (const [index, candidate] of body.candidates.entries()) {
      const sender = caller ?? senders?.get(keys[index]);
      if (!sender) {
        rejected.push({ index, reason: "apiKey: is missing, not known or revoked" });
        continue;
      }
      if (index >= EVENTS_PER_REQUEST) rateLimit.consume(sender, 1 / EVENTS_PER_REQUEST);
      const event = prepareEvent(candidate, sender, { importing, key: keys[index], plain });
      if (typeof event === "string") rejected.push({ index, reason: event });
      else if (!byProject.get(sender.project)?.push(event)) byProject.set(sender.project, [event]);
    }
    return { packs: [...byProject].flatMap(([project, events]) => packEvents(project, events)), rejected };
  }

  async function store({ packs, rejected }: PreparedEvents): Promise<IngestReceipt> {
    const receipt = { accepted: countPackedEvents(packs), rejected };
    counts.rejected += rejected.length;
    if (packs.length > 0) await eventSink.accept(packs);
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
