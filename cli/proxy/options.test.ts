import { expect, test } from "vitest";
import { readOptions } from "./options.ts";

const read = (flags) =>
  readOptions({ target: "http://127.0.0.1:1", host: "127.0.0.1", port: "0", timeout: "1", key: "k", ...flags });

test("the side is the seller's, unless a buyer's option is given", () => {
  expect([read({}).side, read({ agent: "a" }).side]).toEqual(["seller", "buyer"]);
});

test("--deny-on takes a list, or none", () => {
  expect(read({ denyOn: "degraded, unpriced" }).sdk.denyOn).toEqual(["degraded", "unpriced"]);
  expect(read({ denyOn: "none" }).sdk.denyOn).toEqual([]);
});

test.each([
  [{ target: "api.example.com" }, "--target must start with http"],
  [{ target: "http://127.0.0.1:1/?key=1" }, "--target must not hold a query"],
  [{ side: "both" }, "--side takes buyer, seller"],
  [{ side: "seller", denyOn: "degraded" }, "--deny-on is only for --side buyer"],
  [{ side: "buyer", preserveHost: true }, "--preserve-host is only for --side seller"],
  [{ denyOn: "slow" }, 'not "slow"'],
  [{ port: "65536" }, "--port must be a whole number"],
  [{ tag: ["customer"] }, "--tag takes KEY=VALUE"],
  [{ host: "" }, "--host must not be empty"],
  [{ key: "" }, "no key was given"],
])("%j is refused with its cause", (flags, message) => {
  expect(() => read(flags)).toThrow(message);
});
