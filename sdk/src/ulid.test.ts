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
