// Sees where axios's adapters are redirected to, and keeps a proof from the hosts that must not have it.

import { fetchWithProof, type ProofJourney } from "../buyer/fetch-redirects.ts";
import type { Fetch } from "../buyer/outgoing-request.ts";
import { isProofHeader, isSameOrigin } from "../buyer/redirects.ts";
import { receiptHeaderIn } from "../protocols/index.ts";
import { type AxiosConfig, axiosHeader } from "./wire.ts";

export interface AxiosJourney extends ProofJourney {
  /** Where the last redirect led. */
  url?: string;
  /** The first host on the way that has not been judged, and so was asked without the proof. */
  unjudged?: string;
  /** A URL of each host that may see the proof. */
  cleared: string[];
}

type Send = (fetch: Fetch, ...args: Parameters<Fetch>) => Promise<Response>;

/** A retry's config has the hooks of the request before it. This leads from each to what the user had set. */
const originals = new WeakMap<object, unknown>();
const hookedFetches = new WeakMap<Fetch, Fetch>();
const globalFetch: Fetch = (...args) => fetch(...args);

function originalOf<Hook extends object>(hook: Hook | undefined): Hook | undefined {
  return hook && originals.has(hook) ? (originals.get(hook) as Hook | undefined) : hook;
}

/** Axios keeps an adapter for each fetch for good, so the hook is made once and gets its work with each request. */
function hooked(fetch: Fetch): Fetch {
  const hook: Fetch =
    hookedFetches.get(fetch) ??
    ((input, init) => {
      const { tollbookSend, ...options } = (init ?? {}) as RequestInit & { tollbookSend?: Send };
      return tollbookSend ? tollbookSend(fetch, input, options) : fetch(input, init);
    });
  hookedFetches.set(fetch, hook);
  originals.set(hook, fetch);
  return hook;
}

/** Hooks into a request's config. Pass `isDenied` if it carries a proof. */
export function watchRedirects(
  config: AxiosConfig,
  url: string,
  journey: AxiosJourney,
  isDenied?: (url: string) => Promise<unknown>,
): void {
  const tollbookSend: Send = async (fetch, ...args) => {
    const response = await (isDenied ? fetchWithProof(fetch, args, url, isDenied, journey) : fetch(...args));
    if (response.redirected) journey.url = response.url;
    return response;
  };
  config.env = { ...config.env, fetch: hooked(originalOf(config.env?.fetch) ?? globalFetch) };
  config.fetchOptions = { ...config.fetchOptions, tollbookSend };

  // Node's adapter cannot wait for advice between two requests, so a new host is first asked without the proof.
  const usersHook = originalOf(config.beforeRedirect);
  config.beforeRedirect = (options, answer, ...rest) => {
    usersHook?.(options, answer, ...rest);
    journey.url = options.href;
    if (!isDenied) return;
    const header = axiosHeader(answer?.headers);
    if (receiptHeaderIn(header)) journey.receipt ??= header;
    if (journey.cleared.some((cleared) => isSameOrigin(cleared, options.href))) return;
    for (const [name, value] of Object.entries(options.headers)) {
      if (!isProofHeader(name, `${value}`)) continue;
      delete options.headers[name];
      journey.withheld = true;
      journey.unjudged = options.href;
    }
  };
  originals.set(config.beforeRedirect, usersHook);
}
