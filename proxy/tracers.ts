// Hands what crosses the proxy to the SDK's tracing of a buyer or of a seller.
import type { IncomingMessage } from "node:http";
import type { Tags } from "../schemas/api/api-types.ts";
import type { JsonObject } from "../schemas/basics/json.ts";
import { createBuyer, isChallengeAgain } from "../sdk/src/buyer/buyer.ts";
import { PaymentDeniedError } from "../sdk/src/buyer/denied.ts";
import { createRedirectTrail, denialAt, redirectTarget } from "../sdk/src/buyer/redirects.ts";
import type { AnsweredPayment } from "../sdk/src/buyer/sent-payment.ts";
import { reportUnreachable } from "../sdk/src/buyer/unreachable.ts";
import { type Core, guarded, type Labels } from "../sdk/src/core.ts";
import { noHeaders } from "../sdk/src/headers.ts";
import { readProof, receiptHeaderIn } from "../sdk/src/protocols/index.ts";
import type { HeaderGetter } from "../sdk/src/protocols/protocol.ts";
import {
  type BodyEnded,
  challengeTraceId,
  describeRequest,
  mayGrantAccess,
  openSale,
  recordAccess,
  recordChallenge,
  TRACE_HEADER,
} from "../sdk/src/seller/seller.ts";
import { tagsOfRequest } from "./tags.ts";

export interface ProxyLabels extends Labels {
  /** They win over the tags of a request's header. */
  tags?: Tags;
}

interface ProxiedRequest {
  /** The URL that names the endpoint. */
  url: string;
  method: string;
  header: HeaderGetter;
  /** The `Tollbook-Tags` header, which is not among those that are sent on. */
  tagsHeader?: string;
  /** Aborted when the client leaves. */
  signal: AbortSignal;
  /** Whether the body may be slow to come or too long to keep. */
  isStream: boolean;
  /** Reads the body without taking it from the target. It gives nothing for one that is too long or too slow. */
  body(): Promise<Buffer | undefined>;
}

interface ProxiedResponse {
  status: number;
  header: HeaderGetter;
  body?: JsonObject;
  /** The `Location` as the target sent it, before it was made a path on the proxy. */
  location?: string;
  /** The body, before any of it has been passed on. */
  stream?: IncomingMessage;
}

/** Follows one request. Call `answered` or `failed`, once. */
export interface RequestTrace {
  paid: boolean;
  /** Gives the headers to set on the answer, where `null` removes one. It rejects if the client must not see the answer. */
  answered(heard: ProxiedResponse): Promise<Record<string, string | null>>;
  /** No answer came. `status` is what the client gets instead, if it is still there. */
  failed(error: unknown, status: number): void;
  /** The target broke off the answer's body. */
  cutShort?(): void;
  /** The answer's body has passed whole. `tail` is the end of its text. Only a channel's purchase needs that. */
  ended?(tail: string): void;
}

/** It rejects if the request must not be sent. A rejection is a denial, invalid tags or the client's own abort, never a fault. */
export type RequestTracer = (asked: ProxiedRequest) => Promise<RequestTrace>;

function asProxy(core: Core, side: "buyer" | "seller"): Core {
  return {
    ...core,
    record: (subject, eventType, more, timestamp) =>
      core.record({ ...subject, source: "proxy" }, eventType, { ...more, side }, timestamp),
  };
}

export function createBuyerTracer(sdkCore: Core, labels: ProxyLabels): RequestTracer {
  const core = asProxy(sdkCore, "buyer");
  const buyer = createBuyer(core, labels, true);
  const trail = createRedirectTrail();

  return async (request) => {
    const asked = { ...request, tags: tagsOfRequest(core.settings.tags, request.tagsHeader, labels.tags) };
    function spare(error: unknown): undefined {
      if (error instanceof PaymentDeniedError || asked.signal.aborted) throw error;
      core.fail(error);
    }
    const proof = guarded(core, () => readProof(asked.header));
    const seller = proof ? { ...asked, url: trail.sellerOf(asked.url, proof) } : asked;
    const payment = proof && (trail.resume(asked.url, proof) ?? (await buyer.proving(seller, proof).catch(spare)));
    let paidFor: AnsweredPayment | undefined;
    let report: ((reason: string) => void) | undefined;
    return {
      paid: !!proof,
      async answered({ status, header, body, location }) {
        paidFor = guarded(core, () => payment?.answered(status, header, { body }));
        if (!proof && status >= 500) reportUnreachable(core, asked, status);
        const target = redirectTarget(asked.url, status, () => location);
        if (proof) trail.forwarded(proof, target, seller.url, payment);
        else trail.led(asked.url, target);
        // The client would take the proof along, out of the proxy's sight. After a receipt there is nothing to cash.
        if (proof && target && !receiptHeaderIn(header)) {
          const denial = await denialAt(core, target, seller, proof).catch(spare);
          if (denial) throw denial;
        }
        // An event stream has no whole to fall short of, and a prepaid proof can be shown again. A session's
        // stream does have an end, which is its receipt.
        const endless = !proof?.terms.channelId && /^text\/event-stream/i.test(header("content-type") ?? "");
        if (status < 400 && !endless && !proof?.terms.prepaid) report = paidFor?.report;
        if (proof ? !isChallengeAgain(proof, status) : status !== 402) return {};
        return (await buyer.challenged(asked, header, body).catch(spare))?.headers ?? {};
      },
      failed(error) {
        if (proof) guarded(core, () => payment?.failed(error, asked.signal));
        else reportUnreachable(core, asked, undefined, error);
      },
      ended: proof?.terms.channelId ? (tail) => guarded(core, () => paidFor?.bodyEnded(0, tail)) : undefined,
      cutShort: () => guarded(core, () => report?.("truncated_response")),
    };
  };
}

/** Anyone can call a seller, so no tags are taken from a request's header. */
export function createSellerTracer(sdkCore: Core, labels: ProxyLabels): RequestTracer {
  const core = asProxy(sdkCore, "seller");

  return async (asked) => {
    const describe = () => describeRequest(core, asked.url, asked.method, labels, asked);
    const proof = guarded(core, () => readProof(asked.header));
    const finishSale = proof && guarded(core, () => openSale(core, describe(), proof));
    let bodyEnded: BodyEnded | undefined;
    return {
      paid: !!proof,
      ended: proof ? () => guarded(core, () => bodyEnded?.()) : undefined,
      async answered(heard): ReturnType<RequestTrace["answered"]> {
        bodyEnded = guarded(core, () => finishSale?.(heard));
        if (!proof && heard.status < 300 && mayGrantAccess(core, labels)) {
          guarded(core, () => recordAccess(core, describe, labels, asked, asked.header));
        }
        if (proof || heard.status !== 402) return {};
        const traceId = challengeTraceId(heard.header);
        guarded(core, () => recordChallenge(core, describe(), traceId, heard));
        return heard.header(TRACE_HEADER) ? {} : { [TRACE_HEADER]: traceId };
      },
      failed(_error, status) {
        guarded(core, () => {
          // A prepaid proof has no doubt to keep.
          const unanswered = !proof?.terms.prepaid;
          const { aborted } = asked.signal;
          finishSale?.({ status: aborted ? 200 : status, header: noHeaders, aborted, unfinished: true, unanswered });
        });
      },
    };
  };
}
