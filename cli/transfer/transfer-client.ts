// Requests for a transfer. It may run for hours, so it has no deadline and outlasts a restart of the server.
import { setTimeout as sleep } from "node:timers/promises";
import { type ClientOptions, type Query, resolveServer, retryAfterMs, type ServerAccess } from "../client.ts";
import { log } from "../terminal.ts";

const PATIENCE_MS = 120_000;
const PAUSE_MS = 1000;
const PASSING = new Set([429, 502, 503, 504]);

export interface TransferClient extends Pick<ServerAccess, "responseError"> {
  /** With NDJSON it is a POST. Resolves with any answer that is final. */
  request(path: string, ndjson?: string, query?: Query): Promise<Response>;
}

export const readJsonBody = (response: Response): Promise<unknown> => response.json().catch(() => undefined);

export function createTransferClient(options: ClientOptions): TransferClient {
  const { authorization, urlOf, unreachableError: unreachable, responseError: refusalOf } = resolveServer(options);
  let hasAnswered = false;

  return {
    async request(path, body, query) {
      const headers = { authorization, ...(body !== undefined && { "content-type": "application/x-ndjson" }) };
      const method = body === undefined ? "GET" : "POST";
      const deadline = Date.now() + PATIENCE_MS;
      for (let tries = 1; ; tries++) {
        let pause = PAUSE_MS;
        try {
          const response = await fetch(urlOf(path, query), { method, headers, body, redirect: "manual" });
          hasAnswered = true;
          pause = retryAfterMs(response);
          if (!PASSING.has(response.status) || Date.now() + pause > deadline) return response;
          await response.body?.cancel();
        } catch (error) {
          // Before any answer, a wrong address is more likely than an outage.
          if (!hasAnswered || Date.now() > deadline) throw unreachable(error);
        }
        if (tries === 3) log(`Tollbook is busy or away; trying for up to ${PATIENCE_MS / 1000} s`);
        await sleep(pause);
      }
    },
    responseError: refusalOf,
  };
}
