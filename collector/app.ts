import Fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { validatorCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { MOST_BODY_BYTES } from "../schemas/event.ts";
import type { Log } from "../schemas/failure.ts";
import { answerErrors } from "./errors.ts";
import { parseJson } from "./ingest/body.ts";
import type { App } from "./parts.ts";

/** A server with Tollbook's ways of reading bodies and answering errors, and no routes. */
export function createApp(log: Log): App {
  const app = Fastify({
    bodyLimit: MOST_BODY_BYTES,
    requestTimeout: 60_000,
    routerOptions: { maxParamLength: 16_384 },
    frameworkErrors: ({ message }, _request, reply: FastifyReply) =>
      void reply.code(400).send({ error: { code: "invalid_request", message } }),
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler(validatorCompiler);
  // The compiler holds each answer to its schema; checking it again on every request would only cost time.
  app.setSerializerCompiler(() => JSON.stringify);
  // Every body is JSON, whatever it is labelled: `curl -d` calls it a form.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "string" }, (_request: FastifyRequest, text: string, done) => {
    try {
      done(null, text === "" ? undefined : parseJson(text.replace(/^\ufeff/, "")));
    } catch (error) {
      done(error as Error);
    }
  });
  answerErrors(app, log);
  return app;
}
