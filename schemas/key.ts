/** From the weakest to the strongest. */
export const ROLES = ["public", "ingest", "agent", "admin"] as const;
export type Role = (typeof ROLES)[number];
