// Works out the user's name for what a request buys.
import { isStream } from "../body.ts";
import { type BuyerLabels, type Core, guarded } from "../core.ts";
import { absoluteUrl } from "./call.ts";

type OperationLabel = BuyerLabels["operation"];

const MAX_LENGTH = 256;

const asLabel = (value: unknown): string | undefined =>
  typeof value === "string" || typeof value === "number" ? `${value}`.slice(0, MAX_LENGTH) : undefined;

/** Call it before the request is sent. The returned function gives a copy for a label's function to read, once. */
export function requestCopier(input: string | URL | Request, init?: RequestInit): () => Request {
  const target = input instanceof Request ? input.clone() : absoluteUrl(`${input}`);
  // A stream can be read only once, and that is left to `fetch`.
  return () => new Request(target, isStream(init?.body) ? { ...init, body: undefined } : init);
}

/**
 * Call it before the request is sent, which uses up its body. The returned function runs the user's own, and is called
 * only for a request that is challenged or paid.
 */
export function operationReader(
  core: Core,
  label: OperationLabel,
  input: string | URL | Request,
  init: RequestInit | undefined,
): () => Promise<string | undefined> {
  if (typeof label !== "function") return async () => asLabel(label);
  const copy = guarded(core, () => requestCopier(input, init));
  return async () => {
    try {
      return copy && asLabel(await label(copy()));
    } catch (error) {
      return void core.fail(error);
    }
  };
}
