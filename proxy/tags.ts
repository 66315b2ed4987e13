// The tags that a proxy is given: by `--tag` for all requests, and by a header for one.
import type { Tags } from "../schemas/api/api-types.ts";
import { messageOf, OperatorError } from "../schemas/basics/errors.ts";
import { faultOfTags } from "../schemas/payments/tags.ts";
import { parseTags } from "../sdk/src/tags.ts";

export const TAGS_HEADER = "tollbook-tags";

/** A request's tags are invalid, so it must not be sent. */
export class InvalidTagsError extends Error {}

export function tagsOfFlags(pairs: string[] = []): Tags {
  const tags = parseTags(pairs);
  const fault = faultOfTags(tags);
  if (fault) throw new OperatorError(`--tag takes KEY=VALUE: ${fault}`);
  return tags;
}

function tagsIn(header: string): Tags {
  // Node reads other bytes as Latin-1, which would book the payment under a garbled value.
  if (/[^\t -~]/.test(header)) throw new Error("it must be ASCII");
  const encoded = Object.entries(parseTags(header.split(",").filter((pair) => pair.trim())));
  return Object.fromEntries(encoded.map(([key, value]) => [key, decodeURIComponent(value)]));
}

/** A request's tags. Those of its header win over `defaults`, and lose to `flagged`. */
export function tagsOfRequest(
  defaults: Tags | undefined,
  header: string | undefined,
  flagged?: Tags,
): Tags | undefined {
  try {
    const own = tagsIn(header ?? "");
    const tags = { ...defaults, ...own, ...flagged };
    const fault = faultOfTags(own) ?? faultOfTags(tags);
    if (fault) throw new Error(fault);
    return Object.keys(tags).length > 0 ? tags : undefined;
  } catch (error) {
    throw new InvalidTagsError(
      `Tollbook-Tags takes tags such as customer=acme,task=42, with percent-encoded values: ${messageOf(error)}.`,
    );
  }
}
