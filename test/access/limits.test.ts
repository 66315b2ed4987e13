import { once } from "node:events";
import { request } from "node:http";
import { gzipSync } from "node:zlib";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { createBodyMemoryLimit } from "../../collector/ingest/body-memory-limit.ts";
import { createRateLimit } from "../../collector/rate-limit.ts";
import { eventually } from "../harness/eventually.ts";
import { pastPayment, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook({ TOLLBOOK_PUBLIC_RATE_LIMIT: "2" });
afterAll(() => server.stop());

const MIB = 2 ** 20;
const endpoint = "https://limits.example.com/a";
const newEvent = () => pastPayment({ endpoint }).events[3];
const post = (body, options = {}, path = "/v1/events") => server.request("POST", path, { body, ...options });

function startUpload(length, headers = {}) {
  const upload = request(`${server.url}/v1/events`, {
    method: "POST",
    headers: { "content-length": length, ...headers },
  });
  upload.on("error", () => {}).flushHeaders();
  onTestFinished(() => void upload.destroy());
  return upload;
}

test("a body of exactly 8 MiB is taken, plain or gzipped, and one byte more is not", async () => {
  const [full, over] = [0, 1].map((more) => JSON.stringify(newEvent()).padEnd(8 * MIB + more));
  const statuses = [];
  for (const body of [full, gzipSync(full), over, gzipSync(over)]) statuses.push((await post(body)).status);
  expect(statuses).toEqual([202, 202, 413, 413]);
});

test("a length that is too long, or a wrong key, is refused before the body is sent", async () => {
  const uploads = [startUpload(9 * MIB), startUpload(MIB, { authorization: "Bearer wrong" })];
  const answers = await Promise.all(uploads.map((upload) => once(upload, "response")));
  expect(answers.map(([answer]) => answer.statusCode)).toEqual([413, 401]);
});

test("millions of brackets are refused unparsed, on any route", async () => {
  for (const path of ["/v1/events", "/v1/advice"]) {
    const [wide, deep] = [
      await post(`[${"{},".repeat(2 * MIB)}{}]`, {}, path),
      await post("[".repeat(8 * MIB), {}, path),
    ];
    expect([wide.status, deep.status]).toEqual([413, 400]);
    expect(wide.body.error.message).toContain("objects and arrays");
  }
});

test("an event nested a million deep does not sink its batch, and brackets in text are only text", async () => {
  const deep = JSON.stringify({ ...newEvent(), metadata: { a: "HERE" } }).replace(
    '"HERE"',
    "[".repeat(MIB) + "]".repeat(MIB),
  );
  const wordy = { ...newEvent(), metadata: { note: `\\"${"[{".repeat(5000)}` } };
  const { body } = await post(`[${JSON.stringify(wordy)},${deep},${JSON.stringify(newEvent())}]`);
  expect(body).toEqual({ accepted: 2, rejected: [{ index: 1, reason: "metadata: is nested more than 16 deep" }] });
  const { events } = await eventually(() => server.get(`/v1/payments/${wordy.paymentId}`));
  expect(events[0].metadata).toEqual(wordy.metadata);
});

test("uploads that never end are turned away, and keep nobody out", async () => {
  const refusals = [];
  for (let count = 0; count < 6; count++) {
    const upload = startUpload(8 * MIB).on("response", (answer) => refusals.push(answer));
    await new Promise((resolve) => upload.write(Buffer.alloc(8 * MIB - 1, " "), resolve));
  }
  await eventually(async () => expect(refusals.length).toBeGreaterThanOrEqual(3));
  expect(refusals[0]).toMatchObject({ statusCode: 429, headers: { "retry-after": "1" } });
  expect((await post({ ...newEvent(), apiKey: server.apiKey }, { key: null })).status).toBe(202);
  expect((await post(JSON.stringify(newEvent()).padEnd(8 * MIB))).status).toBe(202);
});

test("a large body takes the room of a slow one, but not of a new one or of one that has arrived", () => {
  let now = 0;
  const room = createBodyMemoryLimit(2 * MIB, () => now);
  const [arrived, slow, evict] = [room(), room(), vi.fn()];
  arrived.reserve(MIB);
  slow.arriving(evict);
  slow.reserve(MIB);
  expect(() => room().reserve(MIB)).toThrow("more bodies are in flight");
  now = 3000;
  room().reserve(MIB);
  expect(evict).toHaveBeenCalledOnce();
  slow.release();
  expect(() => room().reserve(1)).toThrow("more bodies are in flight");
});

test("a key over its rate is told when to come back, wherever it is sent, and other keys go on", async () => {
  const { key } = (await post({ role: "public" }, {}, "/v1/keys")).body;
  expect((await post(repeat(2000, newEvent()), { key })).status).toBe(202);
  for (const answer of [await post(newEvent(), { key }), await post({ ...newEvent(), apiKey: key }, { key: null })]) {
    expect([answer.status, answer.body.error.code]).toEqual([429, "rate_limited"]);
    expect(Number(answer.headers.get("retry-after"))).toBeGreaterThan(30);
  }
  expect((await post(newEvent())).status).toBe(202);
});

test("a bucket fills at its rate, and saves up no more than a second's worth", () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const limit = createRateLimit({ public: 1, other: 10 });
  const passedAt = (time) => {
    now = time;
    return repeat(50, { id: "a", role: "agent" }).filter((key) => !limit.refusalFor(key)).length;
  };
  expect([0, 500, 60_000].map(passedAt)).toEqual([10, 5, 10]);
});
