// What the other parts may use of the ledger.
export { type Ledger, openLedger } from "./ledger.ts";
export type { StrainedLimit } from "./strained-limits.ts";
