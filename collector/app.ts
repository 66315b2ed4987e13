import Fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { validatorCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import type { Log } from "../schemas/errors.ts";
import type { App } from "./dependencies.ts";
import { registerErrorHandlers } from "./errors.ts";
import { type BodyReservation, createBodyMemoryLimit } from "./ingest/body-memory-limit.ts";
import { parseJson } from "./ingest/parse-body.ts";
import { receiveText } from "./ingest/read-body.ts";

const UNREAD = Symbol("unread");

async function readBody(request: FastifyRequest, seat: BodyReservation): Promise<Error | undefined> {
  try {
    const text = await receiveText(request.raw, seat);
    request.body = text === "" ? undefined : parseJson(text, seat);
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
  // A room of their own, so that no flood of events keeps advice out; and one for callers who have shown no key.
  const [withKey, withoutKey] = [createBodyMemoryLimit(32 * 2 ** 20), createBodyMemoryLimit(24 * 2 ** 20)];
  app.addHook("preValidation", (request, reply, done) => {
    if (request.body !== UNREAD || request.is404) return done();
    const seat = (request.routeOptions.config.role ? withKey : withoutKey)();
    reply.raw.on("close", seat.release);
    void readBody(request, seat).then((error) => {
      // What was inflated after the connection closed was counted after the seat was left.
      if (reply.raw.destroyed) seat.release();
      done(error);
    });
  });
  registerErrorHandlers(app, log);
  return app;
}
