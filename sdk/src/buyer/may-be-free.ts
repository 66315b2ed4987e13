import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { isSignedFirst } from "../protocols/index.ts";
import type { PaymentAttempt } from "./attempts.ts";
import type { SentProofs } from "./sent-proofs.ts";

const BUDGET_CODES = [
  "over_budget",
  "over_call_limit",
  "unpriced",
  "missing_tag",
  "approval_required",
  "approval_rejected",
];

/** Whether the client may answer a challenge with something other than a new purchase. */
export function mayBeFree(
  sentProofs: SentProofs,
  { offers, metadata }: PaymentAttempt,
  challenge: JsonObject | undefined,
  denyingCode: string,
): boolean {
  // A denial can wait for the proof only if no money moves before that.
  if (sentProofs.hasPrepaid || !offers.every(isSignedFirst)) return false;
  // A client starts with a challenge even to take its deposit back, which nothing may stop.
  if (offers.some(({ scheme, network }) => scheme === "batch-settlement" && network !== "cloudflare:402")) return true;
  const offersSignIn = "sign-in-with-x" in objectOf(challenge?.extensions);
  return BUDGET_CODES.includes(denyingCode) && (offersSignIn || sentProofs.mayRetryAt(metadata.endpoint as string));
}
