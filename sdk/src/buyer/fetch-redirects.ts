// Follows the redirects of a paid request in place of `fetch`, which would hand the proof to any host that is named
// and would drop a receipt that came with a redirect.

import { discardBody } from "../body.ts";
import { headerGetter } from "../headers.ts";
import { receiptHeaderIn } from "../protocols/index.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";
import type { Fetch } from "./outgoing-request.ts";
import { isProofHeader, isSameOrigin, MAX_REDIRECTS, redirectTarget } from "./redirects.ts";

/** What happened to a proof on its way to the last answer. */
export interface ProofJourney {
  /** The headers of the first redirect that had a receipt. */
  receipt?: HeaderGetter;
  /** The last answer is to a request from which the proof was taken out. */
  withheld?: boolean;
}

/** The last answer's headers, with the receipt of a redirect before it. */
export const withReceipt =
  (last: HeaderGetter, { receipt }: ProofJourney): HeaderGetter =>
  (name) =>
    (receipt && name === receiptHeaderIn(receipt) ? receipt : last)(name);

/** A host that `isDenied` is still asked, but without the proof, because it may only serve what was bought. */
export async function fetchWithProof(
  fetch: Fetch,
  [input, init]: Parameters<Fetch>,
  firstUrl: string,
  isDenied: (url: string) => Promise<unknown>,
  journey: ProofJourney,
): Promise<Response> {
  const request = input as Partial<Request>;
  // A browser does not show a script where a redirect leads, so there it has to follow by itself.
  if ((globalThis as { location?: unknown }).location) return fetch(input, init);
  const follows = (init?.redirect ?? request.redirect ?? "follow") === "follow";
  const headers = new Headers(init?.headers ?? request.headers);
  let url = firstUrl;
  let method = init?.method ?? request.method ?? "GET";
  let body = init?.body;
  let spare = follows && !body && request.body ? request.clone?.() : undefined;

  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    journey.withheld = !!(await isDenied(url));
    const options: RequestInit = follows ? { ...init, redirect: "manual" } : { ...init };
    if (hops || journey.withheld)
      options.headers = Object.fromEntries(
        [...headers].filter((header) => !journey.withheld || !isProofHeader(...header)),
      );
    const response = await (hops
      ? fetch(url, { signal: request.signal, ...options, method, body })
      : fetch(input, options));
    const header = headerGetter(response?.headers);
    url = response?.url || url;
    const target = follows && redirectTarget(url, response?.status, header);
    if (!target) return hops ? markRedirected(response) : response;

    discardBody(response);
    if (!/^https?:/.test(target)) break;
    if (receiptHeaderIn(header)) journey.receipt ??= header;
    // The method, the body and the credentials change as the Fetch standard says.
    const dropped = isSameOrigin(url, target) ? [] : ["authorization", "proxy-authorization", "cookie", "host"];
    if (response.status === 303 ? !/^(GET|HEAD)$/i.test(method) : response.status < 303 && /^POST$/i.test(method)) {
      method = "GET";
      body = spare = undefined;
      dropped.push(...["type", "length", "encoding", "language", "location"].map((name) => `content-${name}`));
    }
    for (const name of dropped) headers.delete(name);
    body ??= await spare?.arrayBuffer();
    url = target;
  }
  throw new TypeError("fetch failed", { cause: new Error("too many redirects, or one that leaves HTTP") });
}

function markRedirected(response: Response): Response {
  const clone = response.clone.bind(response);
  return Object.defineProperties(response, {
    redirected: { value: true, configurable: true },
    clone: { value: () => markRedirected(clone()), configurable: true, writable: true },
  });
}
