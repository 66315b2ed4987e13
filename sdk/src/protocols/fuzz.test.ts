// biome-ignore-all lint/correctness/noNodejsModules: a test
import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CASES, recorded, startRig } from "../../test/loopback.ts";
import { headerGetter } from "../headers.ts";
import { needsBody, readChallenge, readProof, readReceipt } from "./index.ts";

const SEED = 402;
const exchanges = readdirSync(CASES).map((file) => recorded(file.replace(".json", "")));
const pairs = exchanges.flatMap(({ challenge, proof, response }) =>
  Object.entries({ ...challenge.headers, ...proof, ...response?.headers }),
);
const NAMES = [
  ...new Set(pairs.map(([name]) => name)),
  ...["payment-receipt", "crawler-exact-price", "crawler-max-price", "crawler-charged", "crawler-error"],
];
const KEYS = `accepts accepted payload authorization amount asset network payTo scheme currency nonce price txHash error
  challenge request method methodDetails chainId unitType type hash source status protocol address success extra
  transaction x402Version t402Version toString __proto__`.split(/\s+/);

const leaf = fc.oneof(fc.jsonValue({ maxDepth: 0 }), fc.constantFrom("exact", "s402", "hash", "success", "1"));
const objectOf = (value) => fc.dictionary(fc.constantFrom(...KEYS), value, { maxKeys: 12, size: "max" });
const within = (value) => fc.oneof(leaf, objectOf(value), fc.array(value, { maxLength: 2 }));
const object = objectOf(within(within(leaf)));
const json = object.map((value) => JSON.stringify(value));
const written = fc
  .tuple(fc.constantFrom("", "Payment ", "Payment request=", "L402 invoice=", "s402:"), json)
  .map(([prefix, text]) => prefix + btoa(text));
const mutated = fc
  .tuple(fc.constantFrom(...pairs), fc.nat(300), fc.nat(4), fc.string())
  .map(([[name, value], at, cut, text]) => [name, value.slice(0, at) + text + value.slice(at + cut)]);
const headers = fc
  .array(fc.oneof(mutated, fc.tuple(fc.constantFrom(...NAMES), fc.oneof(written, json, fc.string()))), { maxLength: 5 })
  .map(Object.fromEntries);

/** Everything that the readers would report. */
function readAll(given, body?) {
  const header = headerGetter(given);
  needsBody(402, header, false);
  return [...readChallenge(header, body), readProof(header)?.terms ?? {}, readReceipt(header, 402, body) ?? {}];
}

const isSmall = (value) => (typeof value === "string" ? value.length <= 300 : Object(value) !== value);

test("any headers and body give a few small fields and no error", () => {
  const holds = (given, body) => {
    expect(readAll(given, body).flatMap(Object.values).every(isSmall)).toBe(true);
  };
  fc.assert(fc.property(headers, object, holds), { seed: SEED, numRuns: 1000 });
});

test("long runs that would make a pattern backtrack are read to the end", () => {
  for (const run of [" ", "a", "1", '"', 'a="\\', "a =", ",", ", l402 a", ",payment ", "[", '{"a":', 'mount":1']) {
    for (const prefix of ["", "L402 invoice=lnbc", "Payment ", "USD"]) {
      const value = `${prefix}${run.repeat(100_000 / run.length)}!`;
      for (const name of ["www-authenticate", "authorization", "x-payment", "crawler-price"]) {
        expect(
          readAll({ [name]: value })
            .flatMap(Object.values)
            .every(isSmall),
        ).toBe(true);
      }
    }
  }
}, 30_000);

test("whatever is sent and answered, the caller gets the seller's own responses", async () => {
  const rig = await startRig({ consult: false });
  const unchanged = async (challenge, proof, receipt, body, status) => {
    const answers = [
      new Response(body, { status: 402, headers: challenge }),
      new Response(body, { status, headers: receipt }),
    ];
    const queue = [...answers];
    const traced = rig.tollbook.wrapFetch(async () => queue.shift());
    expect(await traced("https://seller.example.com/a")).toBe(answers[0]);
    expect(await traced("https://seller.example.com/a", { headers: proof })).toBe(answers[1]);
    expect(await Promise.all(answers.map((answer) => answer.text()))).toEqual([body, body]);
  };
  const statuses = fc.constantFrom(200, 402, 500);
  await fc.assert(fc.asyncProperty(headers, headers, headers, json, statuses, unchanged), { seed: SEED, numRuns: 150 });
  // A receipt with no proof draws a hint; anything else would be a fault of the tracing.
  expect(rig.errors.filter(({ message }) => !message.includes("wrapFetch"))).toEqual([]);
});
