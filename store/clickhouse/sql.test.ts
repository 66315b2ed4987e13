import fc from "fast-check";
import { expect, test } from "vitest";
import { openStore } from "../../test/harness/store.ts";
import { endpointSortKey, refOf } from "../events/refs.ts";
import { sql } from "./sql.ts";

const { query } = await openStore();

test("any text comes back from ClickHouse as it went in", async () => {
  const awkward = ["'", "\\", "\\'", "\0", "\n;--", "{x:String}", "\\x27", "天気", "FORMAT CSV;"];
  const texts = [...awkward, ...fc.sample(fc.string({ unit: "binary" }), { seed: 1, numRuns: 300 })];
  expect(await query.rows(sql`SELECT array${texts} AS texts`)).toEqual([{ texts }]);
});

test("refs and places keep the values that stored rows were filed under", () => {
  expect([refOf("default", "01K5"), endpointSortKey("https://api.example.com/weather")]).toMatchInlineSnapshot(`
    [
      672724605613113,
      1522126189872936,
    ]
  `);
});
