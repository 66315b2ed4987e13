import Fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { validatorCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { decodeText } from "../schemas/basics/encoding.ts";
import type { Log } from "../schemas/basics/errors.ts";
import type { App } from "./dependencies.ts";
import { registerErrorHandlers } from "./errors.ts";
import { type BodyReservation, createBodyMemoryLimit } from "./ingest/body-memory-limit.ts";
import { parseJson } from "./ingest/parse-body.ts";
import { receiveBody } from "./ingest/read-body.ts";

const UNREAD = Symbol("unread");

async function readBody(request: FastifyRequest, reservation: BodyReservation): Promise<Error | undefined> {
  try {
    const text = decodeText(await receiveBody(request.raw, reservation));
    request.body = text === "" ? undefined : parseJson(text, reservation);
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

/** A server with Tollbook's ways of reading bodies and answering errors, and no routes. */
export function createApp(log: Log): App {
  const app = Fastify({
    requestTimeout: 60_000,
    routerOptions: { maxParamLength: 16_384 },
    // Its own words quote the URL, which may hold a key.
    frameworkErrors: (_error, _request, reply: FastifyReply) =>
      void reply
        .code(400)
        .send({ error: { code: "invalid_request", message: "the URL is too long or badly encoded" } }),
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler(validatorCompiler);
  // The compiler holds each answer to its schema; checking it again on every request would only cost time.
  app.setSerializerCompiler(() => JSON.stringify);
  // Every body is JSON, whatever it is labelled: `curl -d` calls it a form.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_request, _payload, done) => done(null, UNREAD));
  // These limits are separate from those of ingest, so that a flood of events cannot keep advice out.
  const [withKey, withoutKey] = [createBodyMemoryLimit(32 * 2 ** 20), createBodyMemoryLimit(24 * 2 ** 20)];
  app.addHook("preValidation", (request, reply, done) => {
    if (request.body !== UNREAD || request.is404) return done();
    const reservation = (request.routeOptions.config.role ? withKey : withoutKey)();
    reply.raw.on("close", reservation.release);
    void readBody(request, reservation).then((error) => {
      // A body that was inflated after its connection closed has reserved memory again.
      if (reply.raw.destroyed) reservation.release();
      done(error);
    });
  });
  registerErrorHandlers(app, log);
  return app;
}
