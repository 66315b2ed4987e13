// A hold's states, and what moves it from one to the next:
//
//   (asked for) → held → replaced, once a payment carries its id
//                   └──→ freed, by an admin; asking for it again holds it again
//
// It never lapses, because a buyer that has gone silent may have paid.
import type { AdvisedOffer, Tags } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import type { HoldRecord } from "../../schemas/budgets/ledger.ts";
import { largerUsd } from "../../schemas/money/money.ts";
import { NO_HOLD, requiredHold } from "./limits.ts";

export type HoldState = "held" | "replaced" | "freed";
export type HoldChange = Omit<HoldRecord, "serial">;

/** The hold after one more of its records. A repeat changes nothing. */
export function withRecord(hold: HoldRecord, record: HoldRecord): HoldRecord {
  if (record.serial < hold.serial) return hold;
  // A record of format 1 or 2 has only what its own question needed, so the highest amount counts.
  return hold.freed
    ? record
    : { ...record, live: largerUsd(hold.live, record.live), test: largerUsd(hold.test, record.test) };
}

export interface HoldRequest {
  agentId: string;
  holdId: string;
  tags: Tags;
  offers: AdvisedOffer[];
  now: number;
  /** When the youngest of the limited periods began. */
  countsFrom: number;
}

/** What advice must record, given the asker's open hold. A hold can only rise, and follows its asker into a new period. */
export function holdFor(request: HoldRequest, open: HoldRecord | undefined): HoldChange | undefined {
  const { agentId, holdId, tags, offers, now, countsFrom } = request;
  if (offers.every(({ decision, usd }) => decision === "deny" || usd === null || usd === "0")) return undefined;
  const { live, test } = requiredHold(offers, open ?? NO_HOLD);
  if (open && open.at >= countsFrom && live === open.live && test === open.test) return undefined;
  const day = open?.day ?? Math.floor(now / DAY);
  return { agentId, holdId, day, at: Math.max(now, open?.at ?? 0), live, test, freed: false, tags };
}
