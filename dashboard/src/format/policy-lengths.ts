import { HOUR } from "../../../schemas/basics/time-units.ts";

export const LENGTHS = { "": "For ever", "1h": "An hour", "24h": "A day", "168h": "A week" };

/** When a policy that starts now and lasts for one of `LENGTHS` ends. */
export const endOf = (length: string | undefined): number | undefined =>
  length ? Date.now() + Number.parseInt(length, 10) * HOUR : undefined;
