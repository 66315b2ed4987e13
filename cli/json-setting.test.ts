import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "./settings.ts";

const asset = { network: "eip155:999", asset: "0x01", symbol: "USD₮", decimals: 6, usdPegged: true };
const text = JSON.stringify([asset]);

function assetsIn(bytes) {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-settings-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "assets.json"), bytes);
  return readSettings({ TOLLBOOK_ASSETS: join(folder, "assets.json") }).TOLLBOOK_ASSETS;
}

test("a settings file is read as UTF-8 or UTF-16, with or without a byte-order mark", () => {
  for (const saved of [text, `\ufeff${text}`]) {
    for (const bytes of [Buffer.from(saved), Buffer.from(saved, "utf16le"), Buffer.from(saved, "utf16le").swap16()]) {
      expect(assetsIn(bytes)).toEqual([asset]);
    }
  }
});

test("a settings file in another encoding is refused, not misread", () => {
  expect(() => assetsIn(Buffer.from(text.replace("₮", "é"), "latin1"))).toThrow("save it as UTF-8");
});

test.each([
  ["TOLLBOOK_ASSETS", JSON.stringify([{ ...asset, testNet: true }]), '"testNet" (did you mean "testnet"?)'],
  ["TOLLBOOK_ASSETS", JSON.stringify([{ ...asset, colour: "red" }]), '"colour" (known: network, asset'],
  ["TOLLBOOK_THRESHOLDS", '{"pause_shar":1}', '"pause_shar" (did you mean "pauseShare"?)'],
  ["TOLLBOOK_THRESHOLDS", '{"pauseShare":1,"pauseShare":2}', '"pauseShare" twice'],
])("%s=%s is refused, and the member is named", (name, value, message) => {
  expect(() => readSettings({ [name]: value })).toThrow(message);
});

test.each([
  ["```json\n[]\n```", "line 1 has a Markdown code fence"],
  ["[\r\n// Ada's token\r\n]", "line 2 has a comment"],
  ['[\n{"symbol": "a//b"},\n]', "line 2 has a comma after the last item"],
  ["[\r{“symbol”: 1}]", "line 2 has a quote other than"],
  ["[\n\n\u00a0]", "line 3 has an unusual space"],
])("the settings file %j is refused with its line and cause", (saved, message) => {
  expect(() => assetsIn(saved)).toThrow(message);
});
