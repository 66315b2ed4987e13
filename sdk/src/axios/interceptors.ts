// Places in axios's chain that `interceptors.use` cannot ask for: next to the wire, and next to the caller.
import type { AxiosConfig } from "./wire.ts";

interface Interceptor {
  fulfilled(value: never): unknown;
  rejected?(error: unknown): unknown;
  runWhen?(config: AxiosConfig): boolean;
}

interface InterceptorList {
  forEach(visit: (interceptor: Interceptor) => void): void;
}

export interface Interceptors {
  request: InterceptorList;
  response: InterceptorList;
}

/** The interceptors of one request. */
export interface OuterInterceptors {
  /** After every request interceptor. */
  sending(config: AxiosConfig): Promise<AxiosConfig>;
  /** Before every response interceptor. */
  arrived: Interceptor;
  /** After every response interceptor. */
  returning: Interceptor;
}

/**
 * Axios walks both lists once for each request, in one tick. Joining that walk keeps these places whatever is added
 * later, leaves the ids for `eject` alone, and tells whose error it is when a paying client throws a bare one.
 */
export function addOuterInterceptors({ request, response }: Interceptors, create: () => OuterInterceptors): void {
  const [eachRequest, eachResponse] = [request.forEach, response.forEach];
  const inOrder = ({ transitional }: AxiosConfig): boolean => transitional?.legacyInterceptorReqResOrdering === false;
  let starting: OuterInterceptors | undefined;

  request.forEach = (visit) => {
    const own = create();
    // Request interceptors run in reverse, unless the config says otherwise.
    visit({ fulfilled: own.sending, runWhen: (config) => !inOrder(config) });
    eachRequest.call(request, visit);
    visit({ fulfilled: own.sending, runWhen: inOrder });
    starting = own;
  };
  response.forEach = (visit) => {
    const own = starting;
    starting = undefined;
    if (own) visit(own.arrived);
    eachResponse.call(response, visit);
    if (own) visit(own.returning);
  };
}
