// The seller is whoever issued the challenge. A paying client sends its proof to the URL that it first called, so this
// remembers where that URL led, and judges any other host that a redirect would hand the proof to.

import { setBounded } from "../bounded-map.ts";
import type { Core } from "../core.ts";
import { readProof } from "../protocols/index.ts";
import type { HeaderGetter, Proof } from "../protocols/protocol.ts";
import { unlessAborted } from "../timers.ts";
import { PaymentDeniedError } from "./denied.ts";
import type { OutgoingRequest } from "./outgoing-request.ts";
import type { SentPayment } from "./sent-payment.ts";
import { offerIn } from "./terms.ts";

/** As many as `fetch` follows. */
export const MAX_REDIRECTS = 20;

/** Where a redirect leads. Any other answer leads nowhere. */
export function redirectTarget(url: string, status: number, header: HeaderGetter): string | undefined {
  const location = [301, 302, 303, 307, 308].includes(status) && header("location");
  try {
    return location ? new URL(location, url).href : undefined;
  } catch {
    return undefined;
  }
}

export function isSameOrigin(one: string, other: string): boolean {
  try {
    return new URL(one).origin === new URL(other).origin;
  } catch {
    // A fetch of the user's own may accept relative URLs.
    return one === other;
  }
}

export const isProofHeader = (name: string, value: string): boolean =>
  !!readProof((wanted) => (wanted === name.toLowerCase() ? value : undefined));

export interface RedirectTrail {
  /** Notes where a request without a proof was sent on to, or that it was not. */
  led(url: string, target: string | undefined): void;
  /** Notes that the client was told to take this proof elsewhere, where it is still the same payment. */
  forwarded(proof: Proof, target: string | undefined, sellerUrl: string, payment: SentPayment | undefined): void;
  /** The payment that a redirect sent on to `url`. It is given once, since a reusable proof may pay there again. */
  resume(url: string, proof: Proof): SentPayment | undefined;
  /** The URL whose challenge a proof answers when it is sent to `url`. */
  sellerOf(url: string, proof: Proof): string;
}

export function createRedirectTrail(): RedirectTrail {
  const targets = new Map<string, string>();
  const underWay = new Map<string, { sellerUrl: string; payment?: SentPayment }>();
  return {
    led: (url, target) => (target ? setBounded(targets, url, target) : targets.delete(url)),
    forwarded: (proof, target, sellerUrl, payment) =>
      target && setBounded(underWay, proof.paymentId + target, { sellerUrl, payment }),
    resume(url, proof) {
      const payment = underWay.get(proof.paymentId + url)?.payment;
      underWay.delete(proof.paymentId + url);
      return payment;
    },
    sellerOf(url, proof) {
      let last = url;
      for (let hops = 0; hops < MAX_REDIRECTS; hops++) last = targets.get(last) ?? last;
      return underWay.get(proof.paymentId + url)?.sellerUrl ?? last;
    },
  };
}

/**
 * The denial, if `url` is on another host than the seller's and must not see the proof. Only policies count, or a lack
 * of advice that denies: the price was judged at the challenge, and is held already.
 */
export async function denialAt(
  core: Core,
  url: string,
  seller: Pick<OutgoingRequest, "url" | "signal" | "tags">,
  proof: Proof,
): Promise<PaymentDeniedError | undefined> {
  if (core.settings.consult === false || isSameOrigin(url, seller.url)) return undefined;
  const question = { endpoint: url, tags: seller.tags, offers: [{ ...offerIn(proof.terms), amount: "0" }] };
  const advice = await unlessAborted(core.advisor.consult(question), seller.signal);
  if (advice?.decision !== "deny") return undefined;
  const causes = advice.reasons.filter(({ code }) => /^(blocked|not_allowed|advice_)/.test(code));
  return causes.length > 0 ? new PaymentDeniedError(advice, causes) : undefined;
}
