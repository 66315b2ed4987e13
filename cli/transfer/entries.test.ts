import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isDecodingError } from "../../schemas/basics/encoding.ts";
import { decodeFile } from "./decode-file.ts";
import { parseEntries } from "./entries.ts";

async function read(content: string | Buffer, size = 2 ** 16) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const seen: unknown[] = [];
  for await (const entry of parseEntries(decodeFile(Readable.from(chunks), { fatal: true }))) {
    seen.push("text" in entry ? JSON.parse(entry.text) : `${entry.line}: ${entry.reason}`);
  }
  return seen;
}

const LAYOUTS: ((events: object[]) => string)[] = [
  (events) => events.map((event) => `${JSON.stringify(event)}\n\n`).join(""),
  (events) => events.map((event) => JSON.stringify(event, null, "\t")).join(""),
  (events) => JSON.stringify(events),
  (events) => JSON.stringify(events, null, 2).replace(/^ +/gm, ""),
  (events) => JSON.stringify({ note: ["events"], events, after: { events: [1] } }, null, 2),
  (events) => events.map((event) => JSON.stringify({ events: [event] })).join("\n"),
];
const ENCODINGS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

test("every layout, encoding and line end gives the same events, wherever the chunks are cut", async () => {
  const event = fc.record({
    text: fc.string({ unit: "binary" }),
    metadata: fc.record({ events: fc.array(fc.json()) }),
  });
  const form = fc.record({
    events: fc.array(event, { minLength: 1, maxLength: 12 }),
    layout: fc.constantFrom(...LAYOUTS),
    encode: fc.constantFrom(...ENCODINGS),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    mark: fc.constantFrom("", "\ufeff"),
    gzip: fc.boolean(),
    size: fc.integer({ min: 1, max: 300 }),
  });
  const property = fc.asyncProperty(form, async ({ events, layout, encode, lineEnd, mark, gzip, size }) => {
    const bytes = encode(mark + layout(events).replaceAll("\n", lineEnd));
    expect(await read(gzip ? gzipSync(bytes) : bytes, size)).toEqual(events);
  });
  await fc.assert(property, { seed: 402, numRuns: 100 });
});

test("a line that is cut at any point costs only itself", async () => {
  const line = JSON.stringify({ id: 'a"\\', metadata: { offers: [{ amount: 1 }, {}], ok: true } });
  for (let length = 1; length < line.length; length++) {
    const seen = await read(`{"n":1}\r\n\r\n${line.slice(0, length)}\r\n{"n":2}\r\n{"n":3}`, 1);
    expect(seen).toEqual([{ n: 1 }, "3: is not valid JSON", { n: 2 }, { n: 3 }]);
  }
});

test("a bad event in a pretty-printed list costs only itself", async () => {
  const text = JSON.stringify([{ n: 1 }, { bad: { x: "y" } }, null, { n: 2 }], null, 2).replace("null", "7");
  for (const broken of [text.replace('"y"', "'y'"), text.replace('"y"', '"y'), text.replace('"bad": {', '"bad": {{')]) {
    const seen = await read(broken);
    expect(seen.slice(0, 2)).toEqual([{ n: 1 }, expect.stringMatching(/^5: is not valid JSON/)]);
    expect(seen.at(-1)).toEqual({ n: 2 });
  }
  expect(await read(text)).toContain("10: an event must be an object");
});

test("what is left out is always named", async () => {
  expect(await read('Events\nof May\n{"n":1}')).toEqual(["1: is not valid JSON; left out up to line 2", { n: 1 }]);
  expect(await read('[{"n":1},')).toEqual([{ n: 1 }, "1: this list is never closed; the file may be cut off"]);
  expect(await read('{"events":[{"n":1}]')).toEqual([{ n: 1 }, "1: the object around the events is not valid JSON"]);
  expect(await read('{"n":1}\n{"n":')).toEqual([{ n: 1 }, "2: is cut off, or lacks a closing bracket"]);
  expect(await read(`{"n":"${"x".repeat(9 * 2 ** 20)}"}\n{"n":1}`)).toEqual(["1: is over 8 MiB", { n: 1 }]);
});

test("bytes that are not text are refused, and a replacement character is not", async () => {
  await expect(read(Buffer.from('{"n":"é"}', "latin1"))).rejects.toSatisfy(isDecodingError);
  expect(await read('{"n":"\ufffd"}')).toEqual([{ n: "\ufffd" }]);
});

test.each([
  ["is empty", " \n"],
  ["looks like CSV", "traceId,eventType\na,b\n"],
  ["is not JSON", "hello"],
  ["is not JSON", "PK\x03\x04"],
  ["gzip data is cut off", gzipSync('{"n":1}\n').subarray(0, -4)],
  ["gzip data is damaged", gzipSync('{"n":1}\n').fill(7, 20)],
])("a whole file is refused with: %s", async (message, content) => {
  await expect(read(content)).rejects.toThrow(message);
});
