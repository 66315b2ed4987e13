// Keeps a request's body, which `fetch` uses up, so that it can be hashed or sent again after a 402.

import { discardBody, isStream } from "../body.ts";

export type KeptBody = () => RequestInit["body"] | Promise<ArrayBuffer>;

/** Call it before the request is sent. It reads nothing yet, and gives nothing for a stream, which may have no end. */
export function keepBody(input: string | URL | Request, init?: RequestInit): KeptBody | undefined {
  if (init?.body != null || !(input as Request).body) return isStream(init?.body) ? undefined : () => init?.body;
  let clone: Request | undefined;
  try {
    clone = (input as Request).clone();
    // A `Request` does not say what its body was made from, but the Fetch standard refuses this mode for a stream.
    const copy = new Request(clone, { method: "POST", mode: "no-cors" });
    return () => copy.clone().arrayBuffer();
  } catch {
    return clone && void discardBody(clone);
  }
}
