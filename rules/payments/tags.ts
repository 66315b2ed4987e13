import type { Tags } from "../../schemas/api/api-types.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { mergeTags } from "../../schemas/payments/tags.ts";
import { isFromBuyer } from "./events.ts";
import { isCorrection } from "./refunds.ts";

/**
 * A payment's tags: its hold's, which the ledger reports as a correction, then the buyer's, then anyone's. Of the
 * challenges, only each side's likeliest counts, since a trace may have been used for other purchases too.
 */
export function tagsOf(own: StoredEvent[], likeliestChallenges: StoredEvent[], afterwards: StoredEvent[]): Tags {
  const ofSide = (isOfSide: (event: StoredEvent) => boolean): (StoredEvent | undefined)[] => [
    ...own.filter(isOfSide),
    likeliestChallenges.find(isOfSide),
  ];
  const witnesses = [
    ...afterwards.filter((event) => isCorrection(event) && event.metadata.type === "tags").reverse(),
    ...ofSide(isFromBuyer),
    ...ofSide((event) => !isFromBuyer(event)),
  ];
  return mergeTags(witnesses.map((event) => event?.metadata.tags));
}
