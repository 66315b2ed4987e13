import { decodeTime, encodeTime, incrementBase32, isValid } from "ulid";
import { expect, test, vi } from "vitest";
import { ulid } from "./ulid.ts";

test("ids hold the time and keep rising, within a millisecond and when the clock steps back", () => {
  const now = vi.spyOn(Date, "now").mockReturnValue(32 ** 8 + 33);
  const ids = Array.from({ length: 5000 }, ulid);
  now.mockReturnValue(5);
  ids.push(ulid());
  now.mockRestore();
  expect(ids.every((id) => /^0100000011[0-9A-HJKMNP-TV-Z]{16}$/.test(id))).toBe(true);
  expect([...new Set(ids)].sort()).toEqual(ids);
});

test.each([1, 31, 32, 1_700_000_000_123, 2 ** 48 - 1])(
  "ids made at %i ms agree with the ulid package",
  async (time) => {
    // A fresh module has seen no later time, which it would otherwise keep to.
    vi.resetModules();
    const fresh = await import("./ulid.ts");
    const now = vi.spyOn(Date, "now").mockReturnValue(time);
    // This many ids carry over two digits of the random part.
    const ids = Array.from({ length: 1100 }, fresh.ulid);
    now.mockRestore();

    expect(ids.filter((id) => !isValid(id))).toEqual([]);
    expect(new Set(ids.map((id) => decodeTime(id)))).toEqual(new Set([time]));
    const successors = ids.map((id) => encodeTime(time) + incrementBase32(id.slice(10)));
    expect(ids.slice(1)).toEqual(successors.slice(0, -1));
  },
);
