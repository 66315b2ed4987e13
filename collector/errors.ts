import type { FastifyError, FastifyInstance } from "fastify";
import { hasZodFastifySchemaValidationErrors } from "fastify-type-provider-zod";
import { withoutKeys } from "../schemas/access/key.ts";
import { InvalidRequestError, type Log } from "../schemas/basics/errors.ts";
import { isDamageError, isOverMemoryCap, OVER_MEMORY_CAP, OverloadedError, StoreError } from "../store/index.ts";

export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    /** Members that go beside `error` in the answer. */
    readonly beside: object = {},
  ) {
    super(message);
  }
}

export class RetryLaterError extends HttpError {
  constructor(
    status: number,
    code: string,
    message: string,
    readonly seconds: number,
  ) {
    super(status, code, message);
  }
}

export const badRequest = (message: string): HttpError => new HttpError(400, "invalid_request", message);
export const notFound = (message: string): HttpError => new HttpError(404, "not_found", message);
export const forbidden = (message: string): HttpError => new HttpError(403, "forbidden", message);
export const tooLarge = (message: string): HttpError => new HttpError(413, "too_large", message);

function explain(error: FastifyError): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof InvalidRequestError) return badRequest(error.message);
  if (error instanceof OverloadedError) return new HttpError(429, "overloaded", error.message);
  if (isDamageError(error)) {
    return new HttpError(503, "store_unavailable", "a file of the store seems damaged; run `tollbook repair`");
  }
  // Not a 503, since the same request would fail again.
  if (isOverMemoryCap(error)) return new HttpError(422, "query_too_large", OVER_MEMORY_CAP);
  // Its own words may quote another project's rows, so they go to the log alone.
  if (error instanceof StoreError) return new HttpError(503, "store_unavailable", "the store cannot be used just now");
  if (hasZodFastifySchemaValidationErrors(error)) {
    const faults = error.validation.map(({ instancePath, message }) =>
      instancePath.length > 1 ? `${instancePath.slice(1).replaceAll("/", ".")}: ${message}` : message,
    );
    return badRequest(faults.slice(0, 5).join("; "));
  }
  const { statusCode = 500 } = error as FastifyError;
  if (statusCode < 500) return new HttpError(statusCode, "invalid_request", (error as FastifyError).message);
  return new HttpError(500, "internal", "Tollbook failed to answer; its log has the cause");
}

const LOG_EVERY_MS = 1000;

export function registerErrorHandlers(app: FastifyInstance, log: Log): void {
  let loggedAt = 0;
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const { status, code, message, beside } = explain(error);
    // A message may quote what was sent, and a key may have been sent in the wrong place.
    const safe = (text: string): string => withoutKeys(text, request.headers.authorization?.split(" ").at(-1));
    if (status >= 500 && !(error instanceof HttpError) && Date.now() - loggedAt > LOG_EVERY_MS) {
      loggedAt = Date.now();
      log(safe(`${request.method} ${request.routeOptions.url}: ${status === 500 ? error.stack : error.message}`));
    }
    if (status === 429 || status === 503)
      reply.header("retry-after", error instanceof RetryLaterError ? error.seconds : 1);
    if (status === 401) reply.header("www-authenticate", "Bearer");
    return reply
      .code(status)
      .type("application/json")
      .send({ error: { code, message: safe(message) }, ...beside });
  });
  app.setNotFoundHandler((request) => {
    throw notFound(`there is no route ${request.method} ${request.url.split("?")[0]}; /docs lists them`);
  });
}
