// A seller and a client that are written by hand, for exchanges that the official packages do not make.
import { CENT, newId } from "../harness/past-payments.ts";
import { SHOP } from "./trade.ts";
import { newHash } from "./x402-shops.ts";

export const URL = `${SHOP}/data`;
export const encode = (value: unknown): string => Buffer.from(JSON.stringify(value)).toString("base64");
export const DEAR = { ...CENT, amount: "600000" };

export const challenge = (accepts = [DEAR], more = {}): Response =>
  new Response("{}", { status: 402, headers: { "payment-required": encode({ x402Version: 2, accepts, ...more }) } });

export const receipt = (transaction = newHash()) => ({ "payment-response": encode({ success: true, transaction }) });

export function proof(more = {}, accepted = DEAR): RequestInit {
  const authorization = {
    from: CENT.payTo,
    to: accepted.payTo,
    value: accepted.amount,
    nonce: newId(),
    validBefore: "1",
  };
  const payload = { signature: newHash(), authorization };
  return { headers: { "payment-signature": encode({ x402Version: 2, accepted, payload, ...more }) } };
}

/** A seller that challenges a request without a proof, and leaves the others to `answer`. */
export const selling =
  (answer: (request: Request) => Response | Promise<Response>, asked = challenge) =>
  async (input, init): Promise<Response> => {
    const request = new Request(input, init);
    const hasCredential = request.headers.has("payment-signature") || request.headers.has("sign-in-with-x");
    return hasCredential ? answer(request) : asked();
  };

/** A client that answers each challenge with a fresh proof. */
export const payingWith =
  (credential: () => RequestInit = proof) =>
  (traced) =>
  async (input, init): Promise<Response> => {
    const first = await traced(input, init);
    if (first.status !== 402) return first;
    return traced(input, {
      ...init,
      headers: { ...Object.fromEntries(new Headers(init?.headers)), ...credential().headers },
    });
  };
