// A buyer written for TallyPay. Only the import has changed.
import {
  createEventEmitter,
  type EventEmitter,
  generateTraceId,
  type WrapFetchConfig,
  wrapFetch,
} from "@tollbook/sdk/tallypay";

export interface TallyPayBuyer {
  emitter: EventEmitter;
  buy: typeof fetch;
}

export function tallyPayBuyer(
  connection: { apiKey: string; collectorUrl: string },
  sign: WrapFetchConfig["onPaymentRequired"],
): TallyPayBuyer {
  const emitter = createEventEmitter(connection);
  return {
    emitter,
    buy(input, init) {
      const traceId = generateTraceId();
      const payFetch = wrapFetch(fetch, {
        onPaymentRequired: sign,
        onLifecycleEvent: (eventType, metadata) => emitter.emit({ traceId, eventType, source: "client", metadata }),
      });
      return payFetch(input, init);
    },
  };
}
