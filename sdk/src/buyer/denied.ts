import type { Advice } from "../../../schemas/api/api-types.ts";

/** Takes the place of the advice when a payment is denied because no advice could be had. */
export interface UnavailableAdvice {
  decision: "deny";
  reasons: { code: "advice_unavailable" | "advice_refused"; message: string }[];
  deniedBy?: UnavailableAdvice["reasons"][number];
  offers: [];
  insight: null;
  alternatives: [];
  budget?: undefined;
  approval?: undefined;
}

interface Verdict {
  reasons: { code: string; message: string }[];
  deniedBy?: Verdict["reasons"][number];
}

/** The reason that denies. An older server does not name it, so then all that speak against paying are given. */
export function causesOf({ deniedBy, reasons }: Verdict): Verdict["reasons"] {
  if (deniedBy) return [deniedBy];
  return reasons.filter(({ code }) => code !== "new_endpoint" || reasons.length === 1);
}

const BRAND = Symbol.for("tollbook.denied");

/** Advice said no, and no proof was sent. */
export class PaymentDeniedError extends Error {
  override readonly name = "PaymentDeniedError";
  declare readonly advice: Advice | UnavailableAdvice;

  constructor(advice: Advice | UnavailableAdvice, reasons: { message: string }[] = causesOf(advice)) {
    super(`Payment denied: ${reasons.map(({ message }) => message).join(" ")}`);
    this.advice = advice;
    Object.defineProperty(this, BRAND, {});
  }

  /** Makes `instanceof` work across copies of the SDK, such as its ESM and CommonJS builds in one process. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return BRAND in Object(value);
  }
}
