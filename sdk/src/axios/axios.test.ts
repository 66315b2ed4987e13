import { text } from "node:stream/consumers";
import axios from "axios";
import { describe, expect, test } from "vitest";
import { adviceOf, clientOf, listen, recorded, startRig } from "../../test/loopback.ts";
import { PaymentDeniedError } from "../index.ts";
import { traceAxios } from "./index.ts";

const success = recorded("wire-v2-express-success");
const hasProof = ({ headers }) => headers["payment-signature"] || headers["x-payment"];

/** The recorded seller, on loopback. `paid` replaces its answer to the proof. */
const serve = (exchange, paid) =>
  listen((request, response) => {
    if (paid && hasProof(request)) return paid(response);
    const answer = hasProof(request) ? exchange.response : exchange.challenge;
    if (!answer) return response.destroy();
    const headers = Object.entries(answer.headers ?? {}).filter(([name]) => name !== "content-length");
    response.writeHead(answer.status, Object.fromEntries(headers)).end(answer.body);
  });

/** The recorded client, which pays whatever `validateStatus` says, and wraps errors. */
function paying(instance, { proof }) {
  const retry = ({ config }) => instance.request({ ...config, headers: { ...config.headers, ...proof } });
  const due = (response) => proof && response?.status === 402 && !hasProof(response.config);
  instance.interceptors.response.use(
    (response) => (due(response) ? retry(response) : response),
    (error) => (due(error.response) ? retry(error) : Promise.reject(new Error("wrapped", { cause: error }))),
  );
  return instance;
}

async function recordOf(rig) {
  await rig.tollbook.flush();
  expect(rig.errors).toEqual([]);
  return rig.events.splice(0).map(({ eventType, paymentId, metadata: { holdId, durationMs, ...facts } }) => ({
    eventType,
    paymentId,
    ...facts,
  }));
}

describe.each(["http", "fetch"])("with the %s adapter", (adapter) => {
  test.each([
    "wire-v2-express-success",
    "wire-v1-express-success",
    "wire-v1-express-insufficient-funds",
    "wire-v2-express-settle-fails",
    "wire-v2-express-upfront-handler-500",
    "wire-v2-express-over-client-cap",
    "wire-v2-express-client-abort-after-paying",
    "field-saas-quota-error",
  ])("%s is recorded as wrapFetch records it, for every responseType and validateStatus", async (name) => {
    const [exchange, rig] = [recorded(name), await startRig()];
    const baseURL = `${await serve(exchange)}/v1`;
    await rig.tollbook.wrapFetch(fetch, clientOf(exchange), { variant: "b" })(`${baseURL}/items/7`).catch(String);
    // Each client has its own words for an error.
    const recordWithoutMessages = async () => (await recordOf(rig)).map(({ message, ...event }) => event);
    const expected = await recordWithoutMessages();
    expect(expected).not.toEqual([]);
    for (const responseType of ["json", "text", "arraybuffer", "stream"]) {
      for (const validateStatus of [axios.defaults.validateStatus, null, (status) => status === 418]) {
        const api = traceAxios(rig.tollbook, axios.create({ baseURL, adapter }), { variant: "b" });
        const config = { params: { token: "hunter2" }, responseType, validateStatus };
        await paying(api, exchange).get("items/7", config).catch(String);
        expect(await recordWithoutMessages()).toEqual(expected);
      }
    }
  });

  test("a streamed 402 reaches the caller whole, however long", async () => {
    const rig = await startRig();
    const api = traceAxios(rig.tollbook, axios.create({ adapter, responseType: "stream", validateStatus: null }));
    for (const body of ["", recorded("wire-v1-express-success").challenge.body, "é".repeat(400_000)]) {
      const { data } = await api.get(await serve({ challenge: { status: 402, body } }));
      expect(await text(data)).toBe(body);
    }
  });

  test("a proof that gets no answer ends as a timeout or an abort", async () => {
    const [rig, stop] = [await startRig(), new AbortController()];
    const api = paying(traceAxios(rig.tollbook, axios.create({ adapter })), success);
    await expect(api.get(await serve(success, () => {}), { headers: success.proof, timeout: 50 })).rejects.toThrow();
    expect((await recordOf(rig)).at(-1).reason).toBe("timeout");
    await expect(api.get(await serve(success, () => stop.abort()), { signal: stop.signal })).rejects.toThrow();
    expect((await recordOf(rig)).at(-1)).toMatchObject({ paymentId: expect.any(String), reason: "aborted" });
  });
});

test.each([undefined, success.proof])("an abort while advice is awaited is axios's own cancel", async (headers) => {
  const [rig, stop] = [await startRig(), new AbortController()];
  rig.advise = () => stop.abort();
  const api = traceAxios(rig.tollbook, axios.create());
  expect(axios.isCancel(await api.get(await serve(success), { headers, signal: stop.signal }).catch((e) => e))).toBe(
    true,
  );
  const events = (await recordOf(rig)).filter(({ eventType }) => eventType !== "402_RECEIVED");
  expect(events).toMatchObject([{ eventType: "PAYMENT_ERROR", paymentId: undefined, reason: "aborted" }]);
});

test.each([true, false])(
  "a denied proof that another interceptor adds is not sent (legacy order: %s)",
  async (legacy) => {
    const rig = await startRig();
    rig.advise = () => [200, adviceOf(["deny"], "unreliable")];
    for (const tracedFirst of [true, false]) {
      const api = axios.create({ transitional: { legacyInterceptorReqResOrdering: legacy } });
      if (tracedFirst) traceAxios(rig.tollbook, api);
      api.interceptors.request.use((config) => ({ ...config, headers: config.headers.concat(success.proof) }));
      paying(traceAxios(rig.tollbook, api), success);
      await expect(api.get(await serve(success))).rejects.toThrow(PaymentDeniedError);
    }
    expect((await recordOf(rig)).map(({ reason }) => reason)).toEqual(["unreliable", "unreliable"]);
  },
);

test("a paid body that breaks off keeps its receipt and is not delivered", async () => {
  const rig = await startRig();
  const url = await serve(success, (response) => {
    response
      .writeHead(200, { ...success.response.headers, "content-length": 99 })
      .write("{", () => response.socket.end());
  });
  await expect(paying(traceAxios(rig.tollbook, axios.create()), success).get(url)).rejects.toThrow();
  expect((await recordOf(rig)).at(-1)).toMatchObject({ settled: true, delivered: false, reason: "unreadable_body" });
});

test("an amount too large for a number stays exact, whatever the caller's transform does", async () => {
  const rig = await startRig();
  const body = '{"x402Version":1,"accepts":[{"maxAmountRequired":100000000000000000001}]}';
  const api = traceAxios(rig.tollbook, axios.create({ transformResponse: () => "mine", validateStatus: null }));
  expect((await api.get(await serve({ challenge: { status: 402, body } }))).data).toBe("mine");
  expect(rig.questions[0].offers[0].amount).toBe("100000000000000000001");
});

test("a free call leaves no event, and interceptors can still be ejected", async () => {
  const [rig, api] = [await startRig(), axios.create()];
  const id = api.interceptors.response.use(() => "changed");
  traceAxios(rig.tollbook, api).interceptors.response.eject(id);
  expect((await api.get(await serve({ challenge: { status: 200, body: "[1]" } }))).data).toEqual([1]);
  expect(await recordOf(rig)).toEqual([]);
  expect(() => traceAxios(rig.tollbook, {})).toThrow("axios.create()");
});
