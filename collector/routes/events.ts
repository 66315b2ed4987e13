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
import { candidatesIn, textOf } from "../ingest/body.ts";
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

export function eventRoutes(app: App, { keyring, intake }: RouteParts): void {
  async function ingest(request: FastifyRequest): Promise<IngestReceipt> {
    const bearer = bearerOf(request);
    const caller = bearer === undefined ? undefined : await keyring.find(bearer);
    if (bearer !== undefined && !caller) throw wrongKey();
    const importing = querySchema.safeParse(request.query).data?.import === true;
    if (importing && caller?.role !== "admin") throw caller ? forbidden("an import needs the role admin") : noKey();

    const text = await textOf((request.body as Buffer | undefined) ?? Buffer.alloc(0), request.headers);
    const { candidates, apiKey } = candidatesIn(text, request.headers["content-type"]);
    const senders = new Map<string, StoredKey | undefined>();
    const arrivals: Arrival[] = [];
    const rejected: IngestReceipt["rejected"] = [];
    for (const [index, candidate] of candidates.entries()) {
      let sender = caller;
      const key = sender ? undefined : ((isObject(candidate) ? candidate.apiKey : undefined) ?? apiKey);
      if (typeof key === "string") {
        if (!senders.has(key)) senders.set(key, await keyring.find(key));
        sender = senders.get(key);
      }
      const admitted = sender ? admit(candidate, sender, importing) : "apiKey: is missing, not known or revoked";
      if (typeof admitted === "string") rejected.push({ index, reason: admitted });
      else arrivals.push(admitted);
    }

    if (!caller && ![...senders.values()].some(Boolean)) throw senders.size > 0 ? wrongKey() : noKey();
    const receipt = { accepted: arrivals.length, rejected };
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
    scope.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
    for (const url of ["/v1/events", "/beacon"]) {
      scope.post(url, { schema }, async (request, reply) => {
        const receipt = await ingest(request);
        return reply.code(202).send(receipt);
      });
    }
  });
}
