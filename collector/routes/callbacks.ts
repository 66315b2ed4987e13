import { timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { roleMay } from "../../schemas/access/roles.ts";
import type { EventType } from "../../schemas/api/api-types.ts";
import { callbackMac } from "../../schemas/api/callback.ts";
import { canonicalJson, type JsonObject, objectOf } from "../../schemas/basics/json.ts";
import { safeReason } from "../../schemas/basics/safe-reason.ts";
import { eventSchema, receiptSchema } from "../../schemas/payments/event.ts";
import { packEvents, shipmentOf } from "../../store/index.ts";
import { cannotSendEvents } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { badRequest, forbidden, HttpError } from "../errors.ts";
import { prepareEvent } from "../ingest/prepare-event.ts";
import { hashOf } from "../keyring.ts";

const EVENT_TYPES = {
  verify_started: "VERIFY_REQUESTED",
  verify_completed: "VERIFY_RESULT",
  verify_failed: "VERIFY_RESULT",
  settle_started: "SETTLE_REQUESTED",
  settle_completed: "SETTLE_RESULT",
  settle_failed: "SETTLE_RESULT",
} as const satisfies Record<string, EventType>;
type Step = keyof typeof EVENT_TYPES;
const STEPS = Object.keys(EVENT_TYPES) as Step[];

const paramsSchema = z.object({ keyRef: z.string(), paymentId: z.string(), mac: z.string() });

const schema = {
  summary: "Take a facilitator's event for one payment",
  description:
    "The URL comes from the SDK's `callbackUrl`, and is its own credential. " +
    "The 202 is sent once the event would survive a crash.",
  tags: ["events"],
  security: [],
  params: paramsSchema,
  body: z.object(
    {
      type: z.enum(STEPS, `must be one of ${STEPS.join(", ")}`),
      timestamp: z.unknown().optional().meta({ description: "Without a usable one, the time of arrival" }),
      details: z
        .unknown()
        .optional()
        .meta({ description: "Only the result, reason, transaction, network and payer are kept" }),
    },
    "the body must be one event, as a JSON object",
  ),
  response: { 202: receiptSchema },
};

/** An address, a network or a transaction. An EVM signature or an encoded proof is longer. */
const nameOf = (value: unknown): string | undefined =>
  typeof value === "string" && /^[\w:.+/=-]{1,128}$/.test(value) ? value : undefined;

/** A failed settlement is recorded as no more than that: its reason decides whether money may have moved. */
function successOf(step: Step, { isValid, success }: JsonObject): boolean | undefined {
  if (step.endsWith("_failed")) return false;
  if (step === "settle_completed") return success === undefined || success === null || success === true;
  return step === "verify_completed" && typeof isValid === "boolean" ? isValid : undefined;
}

function metadataOf(step: Step, details: JsonObject): JsonObject {
  const success = successOf(step, details);
  const transaction = nameOf(details.transactionHash) ?? nameOf(details.transaction);
  const fields = {
    success,
    reason: success === false ? (safeReason(details.error) ?? safeReason(details)) : undefined,
    transaction: EVENT_TYPES[step] === "SETTLE_RESULT" ? transaction : undefined,
    network: nameOf(details.network),
    payer: nameOf(details.payer),
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

function isSigned(keyHash: string, paymentId: string, mac: string): boolean {
  const [given, expected] = [Buffer.from(mac), Buffer.from(callbackMac(hashOf, keyHash, paymentId))];
  return given.length === expected.length && timingSafeEqual(given, expected);
}

export function callbackRoutes(app: App, { keyring, eventSink }: RouteDependencies): void {
  app.post(
    "/v1/callbacks/:keyRef/:paymentId/:mac",
    {
      config: { audit: false },
      schema,
      // Before the body is read.
      async onRequest(request) {
        const { keyRef, paymentId, mac } = request.params;
        const key = await keyring.findByRef(keyRef);
        if (!key || !isSigned(key.hash, paymentId, mac)) {
          throw new HttpError(401, "unauthorized", "the callback URL is not genuine, or its key was revoked");
        }
        if (!roleMay(key.role, "sendEvents")) throw cannotSendEvents(key);
        if (key.role === "public" || key.agentId !== null) {
          throw forbidden("a callback URL cannot be made with a public key, or with one that is bound to an agent");
        }
        request.caller = key;
      },
    },
    async ({ params: { paymentId }, body, caller }, reply) => {
      const metadata = metadataOf(body.type, objectOf(body.details));
      // A facilitator sends each event once, so a bad clock must not lose it.
      const sentAt = eventSchema.shape.timestamp.safeParse(body.timestamp).data;
      const event = {
        eventId: hashOf(canonicalJson([paymentId, body.type, sentAt ?? null, metadata])).slice(0, 32),
        traceId: paymentId,
        paymentId,
        eventType: EVENT_TYPES[body.type],
        source: "facilitator",
        timestamp: sentAt ?? Date.now(),
        metadata,
      };
      const admitted = prepareEvent(event, caller);
      if (typeof admitted === "string") throw badRequest(admitted);
      await eventSink.accept(shipmentOf(packEvents(caller.project, [admitted])));
      return reply.code(202).send({ accepted: 1, rejected: [] });
    },
  );
}
