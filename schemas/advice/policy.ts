// The owner's standing orders: what to block, and what to pay whatever its record.
import { z } from "zod";
import { textSchema } from "../api/api-common.ts";
import { timeSchema } from "../basics/time.ts";
import { normaliseEndpoint, withScheme } from "../endpoints/endpoint.ts";
import { networkId } from "../money/networks.ts";
import { comparableAddress } from "../wallets/wallet.ts";
import { MATCHED_FIELDS } from "./policy-fields.ts";

const HOST_RULE = "must be a host, such as api.example.com or *.example.com";
const ENDPOINT_RULE = "is one endpoint, and takes no wildcard; match its host instead";
const WILDCARD = /^[^?#]*\*/;

/** In lower case and punycode, with its port only if one was given. */
function readHost(text: string): string {
  const [, wildcard = "", host = "", port = ""] =
    /^(?:[a-z][\w+.-]*:\/\/)?(\*\.)?([^\s/*@?#:]+|\[[\da-f:.]+\])(:\d{1,5})?\/?$/i.exec(text.trim()) ?? [];
  return URL.canParse(`http://${host}`) ? wildcard + new URL(`http://${host}`).hostname.replace(/\.$/, "") + port : "";
}

const given = textSchema.refine((text) => text.trim() !== "" && text.length <= 2048, "must be 1 to 2048 characters");

// Strict, because a misspelt field would make a policy wider than it was meant.
export const policyRequestSchema = z
  .strictObject({
    effect: z.enum(["block", "allow"], "must be block or allow"),
    host: given.transform(readHost).refine(Boolean, HOST_RULE).nullish(),
    endpoint: given
      .refine((url) => !WILDCARD.test(url), ENDPOINT_RULE)
      .transform((url) => normaliseEndpoint(withScheme(url)))
      .nullish(),
    payTo: given.transform((address) => comparableAddress(address.trim())).nullish(),
    network: given.transform(networkId).nullish(),
    agentId: given.meta({ description: "`*` is every agent" }).nullish(),
    until: timeSchema.nullish(),
    note: textSchema.refine((note) => note.length <= 1000, "must be at most 1000 characters").nullish(),
  })
  .refine(
    (policy) => MATCHED_FIELDS.some((field) => policy[field] != null),
    `a policy needs at least one of ${MATCHED_FIELDS.join(", ")}`,
  );

const text = z.string().nullable();

export const policySchema = z.object({
  id: z.string(),
  effect: z.enum(["block", "allow"]),
  host: text,
  endpoint: text,
  payTo: text,
  network: text,
  agentId: text,
  until: text,
  note: text,
  createdAt: z.string(),
});

export type Policy = z.infer<typeof policySchema>;
