import type { Tags } from "../../../schemas/api/api-types.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";
import type { Turn } from "./turn.ts";

export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** What an adapter tells the buyer about a request. */
export interface OutgoingRequest {
  url: string;
  method: string;
  header: HeaderGetter;
  signal?: AbortSignal | null;
  /** The user's name for what this request buys. */
  operation?: string;
  /** The tags of the call that it belongs to. */
  tags?: Tags;
  /** Set if the request is part of a `buyOne`. */
  turn?: Turn;
  /** Gives the body, or a promise of it, without using it up: `""` if there is none. */
  body?(): unknown;
  /** The body is a stream, which `body` cannot tell by itself. */
  isStream?: boolean;
}
