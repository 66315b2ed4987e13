// One buyer and one shop, joined without a socket, so that a test can lose an answer or break a body at will.
import type { Tollbook } from "@tollbook/sdk";
import { traceFacilitator, traceHono } from "@tollbook/sdk/server";
import { Hono } from "hono";

export const SHOP = "https://shop.example.com";

const hasProof = ({ headers }: Request): boolean => headers.has("payment-signature") || headers.has("authorization");

function brokenBody(): ReadableStream {
  return new ReadableStream({ pull: (controller) => controller.error(new TypeError("terminated")) });
}

/** The path chooses the ending: /ok, /404, /500, /lost, /retry (lost once, then sent again) or /broken. */
export function openTrade(
  createShop,
  { buyer, seller, variant }: { buyer?: Tollbook; seller?: Tollbook; variant?: string },
) {
  const shop = createShop((facilitator) => (seller ? traceFacilitator(seller, facilitator) : facilitator));
  const app = new Hono();
  if (seller) app.use(traceHono(seller, { variant }));
  app.use(shop.paywall).get("/:ending", (context) => {
    const status = Number(context.req.param("ending")) || 200;
    if (status === 200) shop.beforeAnswer?.(context);
    return context.text("answer", status as never);
  });

  let hasLostOne = false;
  async function network(...parts: ConstructorParameters<typeof Request>): Promise<Response> {
    const request = new Request(...parts);
    const response = await app.fetch(request);
    if (!hasProof(request)) return response;
    if (request.url.endsWith("/lost") || (request.url.endsWith("/retry") && !hasLostOne)) {
      hasLostOne = true;
      throw new TypeError("fetch failed");
    }
    return request.url.endsWith("/broken") ? new Response(brokenBody(), response) : response;
  }

  const retrying = (send) => async (input, init) => {
    const request = new Request(input, init);
    const first = send(request.clone());
    return request.url.endsWith("/retry") ? first.catch(() => send(request)) : first;
  };
  const pay = (send) => shop.pay(retrying(send));
  const payFetch = buyer ? buyer.wrapFetch(network, pay, { variant }) : pay(network);

  /** The status, or the name of the error. */
  async function call(ending: string): Promise<number | string> {
    try {
      const response = await payFetch(`${SHOP}/${ending}`);
      await response.text();
      return response.status;
    } catch (error) {
      return (error as Error).name;
    }
  }
  return { shop, network, call };
}
