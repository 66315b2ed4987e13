// Requests for a transfer. It may run for hours, so it has no deadline and outlasts a restart of the server.
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../../schemas/failure.ts";
import { isObject } from "../../schemas/json.ts";
import { type ClientOptions, causeOf, createClient } from "../client.ts";
import { log } from "../terminal.ts";

const PATIENCE_MS = 120_000;
const PAUSE_MS = 1000;
const PASSING = new Set([429, 502, 503, 504]);

export interface Link {
  /** With NDJSON it is a POST. Resolves with any answer that is final. */
  request(path: string, ndjson?: string): Promise<Response>;
  /** Says why an answer is not the one that was wanted. */
  refusalOf(status: number, answer: unknown): Refusal;
}

export const jsonOf = (response: Response): Promise<unknown> => response.json().catch(() => undefined);

function pauseOf(response: Response): number {
  const after = response.headers.get("retry-after")?.trim() ?? "";
  const ms = /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
  return Number.isNaN(ms) ? PAUSE_MS : Math.max(ms, 50);
}

export function openLink(options: ClientOptions, env: NodeJS.ProcessEnv = process.env): Link {
  // It refuses a bad URL or key in the same words as every other command.
  createClient(options, env);
  const { origin, pathname } = new URL(options.url ?? (env.TOLLBOOK_URL?.trim() || "http://127.0.0.1:8787"));
  const base = origin + pathname.replace(/\/+$/, "");
  const authorization = `Bearer ${(options.key ?? env.TOLLBOOK_API_KEY)?.trim()}`;
  let hasAnswered = false;

  return {
    async request(path, body) {
      const headers = { authorization, ...(body !== undefined && { "content-type": "application/x-ndjson" }) };
      const method = body === undefined ? "GET" : "POST";
      const deadline = Date.now() + PATIENCE_MS;
      for (let tries = 1; ; tries++) {
        let pause = PAUSE_MS;
        try {
          const response = await fetch(base + path, { method, headers, body, redirect: "manual" });
          hasAnswered = true;
          pause = pauseOf(response);
          if (!PASSING.has(response.status) || Date.now() + pause > deadline) return response;
          await response.body?.cancel();
        } catch (error) {
          // Before any answer, a wrong address is more likely than an outage.
          if (!hasAnswered || Date.now() > deadline) {
            throw new Refusal(`cannot reach Tollbook at ${base}; start it, or set TOLLBOOK_URL (${causeOf(error)})`);
          }
        }
        if (tries === 3) log(`Tollbook is busy or away; trying for up to ${PATIENCE_MS / 1000} s`);
        await sleep(pause);
      }
    },
    refusalOf(status, answer) {
      const message = isObject(answer) && isObject(answer.error) ? answer.error.message : undefined;
      if (typeof message === "string") return new Refusal(`${message} (HTTP ${status})`);
      return new Refusal(`${base} answered HTTP ${status}, and not as Tollbook does; check TOLLBOOK_URL`);
    },
  };
}
