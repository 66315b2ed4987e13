import { peekBody } from "./body.ts";
import { type Buyer, createBuyer, type Outgoing } from "./buyer.ts";
import { type Core, guarded, type Labels } from "./core.ts";
import { PaymentDeniedError } from "./denied.ts";
import type { HeaderGetter, Proof } from "./dialects/dialect.ts";
import { needsBody, readProof, readReceipt } from "./dialects/index.ts";
import { headerGetter } from "./headers.ts";
import { interruption } from "./payment.ts";
import { UNTRACED } from "./transport.ts";

export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** Builds a paying fetch around a traced one. */
export type Pay = (traced: Fetch) => Fetch;

type Input = Parameters<Fetch>[0];

/** The state of one wrapped call. It stays empty until a challenge or a proof is seen. */
interface Call {
  buyer?: Buyer;
  denial?: PaymentDeniedError;
  report?: (reason?: string) => void;
}

function outgoing(input: Input, init: RequestInit | undefined, header: HeaderGetter): Outgoing {
  const request = input as Partial<Request>;
  let url = request.url ?? `${input}`;
  // A page's fetch takes relative URLs.
  const base = (globalThis as { document?: { baseURI?: string } }).document?.baseURI;
  if (base) url = new URL(url, base).href;
  const signal = init?.signal === undefined ? request.signal : init.signal;
  return { url, method: init?.method ?? request.method ?? "GET", header, signal };
}

export function wrapFetch(core: Core, fetch: Fetch, pay?: Pay, labels: Labels = {}): Fetch {
  if (typeof fetch !== "function" || (pay && typeof pay !== "function")) {
    throw new TypeError("Tollbook: wrapFetch takes (fetch, pay?, labels?), where fetch and pay are functions");
  }

  /** Lets a denial or the caller's own abort through, and no fault of the tracing. */
  async function step<T>(call: Call, request: Outgoing, run: (buyer: Buyer) => Promise<T>): Promise<T | undefined> {
    try {
      call.buyer ??= createBuyer(core, labels, !pay);
      return await run(call.buyer);
    } catch (error) {
      if (error instanceof PaymentDeniedError) call.denial = error;
      else if (!request.signal?.aborted) return void core.fail(error);
      throw error;
    }
  }

  async function challenged(call: Call, request: Outgoing, response: Response): Promise<Response> {
    try {
      await step(call, request, async (buyer) => {
        const header = headerGetter(response.headers);
        await buyer.challenged(request, header, needsBody(402, header, false) ? await peekBody(response) : undefined);
      });
      return response;
    } catch (error) {
      // Nobody will read it now, and it holds a connection.
      response.body?.cancel?.().catch(() => {});
      throw error;
    }
  }

  async function paid(call: Call, request: Outgoing, proof: Proof, send: () => Promise<Response>): Promise<Response> {
    const payment = await step(call, request, (buyer) => buyer.proving(request, proof));
    call.denial = call.report = undefined;
    let response: Response;
    try {
      response = await send();
    } catch (error) {
      payment?.failed(error, request.signal);
      throw error;
    }
    await step(call, request, async () => {
      const header = headerGetter(response.headers);
      const body = needsBody(response.status, header, true) ? await peekBody(response) : undefined;
      call.report = payment?.answered(response.status, header, body);
      if (call.report) core.reports.set(response, call.report);
    });
    return response;
  }

  function trace(call: Call): Fetch {
    return async (...args) => {
      const [input, init] = args;
      const header = headerGetter(init?.headers ?? (input as Request)?.headers);
      const proof = guarded(core, () => readProof(header));
      if (proof) return paid(call, outgoing(input, init, header), proof, () => fetch(...args));
      const response = await fetch(...args);
      return response?.status === 402 ? challenged(call, outgoing(input, init, header), response) : response;
    };
  }

  async function tracePaying(...args: Parameters<Fetch>): Promise<Response> {
    const call: Call = {};
    let response: Response;
    try {
      response = await (pay as Pay)(trace(call))(...args);
    } catch (error) {
      call.buyer?.end(interruption(error) ?? "client_declined");
      // Paying clients wrap what their fetch throws in errors of their own.
      throw call.denial ?? error;
    }
    if (call.buyer) {
      guarded(core, () => {
        // A receipt for a proof that was not seen means money moved all the same: its hold must stand.
        const unseen = !call.report && readReceipt(headerGetter(response.headers), 200);
        if (!unseen) call.buyer?.end(response.status === 402 ? "client_declined" : undefined);
        // The client may have made a new Response of the seller's.
        if (call.report) core.reports.set(response, call.report);
      });
    }
    return response;
  }

  return Object.assign(pay ? tracePaying : trace({}), { [UNTRACED]: fetch });
}
