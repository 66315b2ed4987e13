import cors, { type FastifyCorsOptions } from "@fastify/cors";
import type { FastifyInstance, FastifyRequest } from "fastify";

/** The routes that the SDK calls from a page. */
const OPEN_PATHS = /^\/(beacon|v1\/(events|advice|insights|choices|approvals\/[^/?]+))(\?|$)/;

// A key is never a cookie, so a page gains nothing here that it did not bring. `sendBeacon` always sends credentials,
// and a browser then refuses `*`: the origin has to be named back.
const OPEN: FastifyCorsOptions = {
  origin: true,
  credentials: true,
  methods: ["GET", "POST"],
  exposedHeaders: ["Retry-After"],
  maxAge: 86_400,
  strictPreflight: false,
};
const CLOSED: FastifyCorsOptions = { origin: false };

/** Comes before the key check, since a preflight has no key and a page must be able to read a refusal. */
export async function registerCors(app: FastifyInstance): Promise<void> {
  await app.register(cors, {
    delegator: ({ url, headers }: FastifyRequest, done: (error: null, options: FastifyCorsOptions) => void) =>
      done(null, headers.origin && OPEN_PATHS.test(url) ? OPEN : CLOSED),
  });
}
