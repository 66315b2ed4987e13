import type { EventMetadata } from "../../../schemas/api/api-types.ts";
import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { moneyRulesOf } from "../../../schemas/money/schemes.ts";
import { setBounded } from "../bounded-map.ts";
import { recordChannelAction } from "../channels.ts";
import { coreOf, type EventContext, guarded } from "../core.ts";
import { amountOf, textOf } from "../protocols/members.ts";
import { omitUndefined } from "../protocols/protocol.ts";
import { declarationOf, offerOf, settlementOf, termsOf } from "../protocols/x402.ts";
import { settleActionOf } from "../protocols/x402-flows.ts";
import type { Tollbook } from "../tollbook.ts";
import { identifyProof, recordProofReceived, salesOf } from "./sales.ts";

/** What is traced of a facilitator client. Its other members pass through. */
export interface FacilitatorLike {
  verify(paymentPayload: never, requirements: never): unknown;
  settle(paymentPayload: never, requirements: never): unknown;
}

type Step = "VERIFY" | "SETTLE";
type Finish = (result: EventMetadata, answer?: JsonObject) => void;

function answerOf(step: Step, answer: JsonObject): EventMetadata {
  if (step === "SETTLE") {
    // The facilitator's view of a channel leaves out the calls that the seller has not yet claimed.
    const { settled, channelBalance, ...rest } = settlementOf(answer);
    return omitUndefined({ ...rest, success: settled });
  }
  const success = typeof answer.isValid === "boolean" ? answer.isValid : undefined;
  return omitUndefined({
    success,
    payer: textOf(answer.payer),
    reason: success ? undefined : safeReason(answer.invalidReason),
    message: success ? undefined : safeReason(answer.invalidMessage),
  });
}

/** A refusal that the client throws is still an answer; a timeout or a 5xx is none. Classes differ between copies. */
function failureOf(thrown: unknown): EventMetadata {
  const error = objectOf(thrown);
  const refused = error.invalidReason || error.errorReason || /^(Verify|Settle)Error$/.test(`${error.name}`);
  return omitUndefined({
    success: refused ? false : undefined,
    reason: safeReason(thrown),
    message: safeReason(error.errorMessage ?? error.invalidMessage ?? error.cause),
    status: typeof error.statusCode === "number" ? error.statusCode : undefined,
    transaction: textOf(error.transaction),
  });
}

/**
 * Records what a facilitator is asked and what it answers. Results and errors pass through as they are.
 *
 * @example
 * const server = new x402ResourceServer(traceFacilitator(tollbook, new HTTPFacilitatorClient({ url })));
 */
export function traceFacilitator<Client extends FacilitatorLike>(tollbook: Tollbook, client: Client): Client {
  const core = coreOf(tollbook);
  const url = textOf((client as { url?: unknown }).url);
  const facilitator = url && normaliseEndpoint(url);

  /** Records the question, and gives the function that records the answer or the error. */
  function begin(step: Step, decoded: JsonObject, requirements: JsonObject): Finish | undefined {
    const { proof, paymentId, traceId, sale, isAmbiguous } = identifyProof(core, decoded);
    const signed = termsOf(decoded);
    const required = offerOf(requirements, { version: declarationOf(decoded)?.version });
    // The seller's own terms outrank the buyer's copy, but the sum is the signed one: `upto` settles for less.
    const terms = omitUndefined({
      ...proof.terms,
      ...signed,
      ...required,
      amount: signed.amount ?? required.amount,
      facilitator,
    });

    if (proof.channelAction) {
      if (step === "VERIFY") return undefined;
      return (_result, answer) => recordChannelAction(core, "server", terms, proof, answer && settlementOf(answer));
    }
    // Each request's own receipt still says what it was charged.
    if (isAmbiguous) return undefined;
    if (sale) {
      Object.assign(sale.metadata, terms);
      sale.settleAsked ||= step === "SETTLE";
      recordProofReceived(core, sale);
    } else if (step === "VERIFY") {
      const sales = salesOf(core);
      sales.askedEarly ??= new Map();
      setBounded(sales.askedEarly, proof.paymentId, true);
    }

    const action = step === "SETTLE" ? settleActionOf(decoded, terms) : undefined;
    const metadata = sale?.metadata ?? terms;
    const subject: EventContext = { source: "server", traceId: sale?.traceId ?? traceId, paymentId, metadata };
    const askedAt = core.record(subject, `${step}_REQUESTED`, { action }).timestamp;
    return (result) => {
      if (sale && step === "VERIFY") sale.verified ||= result.success;
      // The answer's `amount` is a channel's deposit, and may be missing for a capture or a refund.
      const asked = amountOf(objectOf(decoded.payload).amount) ?? required.amount ?? undefined;
      const fallback = action === "void" ? "0" : asked;
      // Under a ceiling, a plain charge takes what the seller asked for, whatever the buyer's payload says.
      const charged = moneyRulesOf(terms).isCeiling ? (required.amount ?? undefined) : undefined;
      const settledAmount = terms.channelId ? asked : (result.settledAmount ?? (action ? fallback : charged));
      const outcome = step === "SETTLE" && result.success ? { ...result, settledAmount } : result;
      core.record(subject, `${step}_RESULT`, { ...outcome, action, durationMs: Date.now() - askedAt });
    };
  }

  function traced(step: Step, method: keyof FacilitatorLike): (...args: unknown[]) => Promise<unknown> {
    return async (...args) => {
      const finish = guarded(core, () => begin(step, objectOf(args[0]), objectOf(args[1])));
      try {
        const answer: unknown = await Reflect.apply(client[method], client, args);
        guarded(core, () => finish?.(answerOf(step, objectOf(answer)), objectOf(answer)));
        return answer;
      } catch (error) {
        guarded(core, () => finish?.(failureOf(error)));
        throw error;
      }
    };
  }

  const verify = traced("VERIFY", "verify");
  const settle = traced("SETTLE", "settle");
  // The target is a stand-in, because a proxy may not replace the methods of a frozen object.
  return new Proxy(Object.create(client), {
    get(_target, key) {
      if (key === "verify") return verify;
      if (key === "settle") return settle;
      const member: unknown = Reflect.get(client, key);
      // Bound, for classes with private fields.
      return typeof member === "function" && key !== "constructor" ? member.bind(client) : member;
    },
    set: (_target, key, value) => Reflect.set(client, key, value),
  });
}
