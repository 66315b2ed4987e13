import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { EVENT_TYPES, SOURCES } from "../../schemas/api/api-types.ts";
import { eventSchema } from "../../schemas/payments/event.ts";
import { readProof } from "../../sdk/src/protocols/index.ts";
import { eventually } from "../harness/eventually.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const page = read("docs/reference/events.md");
const block = (language, index = 1) => page.split(`\`\`\`${language}\n`).at(index).split("```")[0];
const vector = Object.fromEntries(
  block("text", -1)
    .split("\n")
    .map((line) => line.split(/ +/)),
);

test("the documented curl example records a delivered payment of one cent", async () => {
  const server = await joinTollbook();
  onTestFinished(() => server.stop());
  const env = { PATH: process.env.PATH, TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey };
  const { stdout } = await promisify(execFile)("sh", ["-c", block("sh")], { env });
  expect(block("text").trim()).toBe(stdout);
  await eventually(async () =>
    expect(await server.payments()).toMatchObject([
      { id: vector.paymentId, outcome: "delivered", usd: "0.01", agentId: "researcher" },
    ]),
  );
});

test("each step of the documented vector follows from the last, and the SDK gets the same id", () => {
  expect(atob(vector.header)).toBe(vector.decoded);
  expect(JSON.parse(vector.canonical)).toEqual(JSON.parse(vector.decoded).payload);
  expect(createHash("sha256").update(vector.canonical).digest("hex").slice(0, 32)).toBe(vector.paymentId);
  const proof = readProof((name) => (name === "payment-signature" ? vector.header : undefined));
  expect(proof?.paymentId).toBe(vector.paymentId);
});

test("the page names every field, event type, source and metadata key", () => {
  const declared = /interface EventMetadata .*?\n}/s.exec(read("schemas/api/api-types.ts"))[0];
  const keys = [...declared.matchAll(/^ {2}(\w+)\?:/gm)].map(([, key]) => key);
  expect(keys).toContain("holdId");
  const names = [...Object.keys(eventSchema.shape), ...EVENT_TYPES, ...SOURCES, ...keys];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
