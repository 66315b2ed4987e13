import { expect, test } from "vitest";
import { outerProxiesOf } from "./outer-proxy.ts";

test.each([
  ["*", "https://a.test", true],
  ["a.test", "https://api.a.test", true],
  ["b.test, .A.test", "https://a.test", true],
  ["*.a.test", "https://api.a.test", true],
  ["a.test", "https://nota.test", false],
  ["a.test:443", "https://a.test", true],
  ["a.test:8443", "https://a.test", false],
  ["10.0.0.0/8", "https://10.1.2.3", true],
  ["10.0.0.0/8", "https://11.1.2.3", false],
  ["0.0.1", "https://127.0.0.1", false],
  ["::1", "https://[::1]:8443", true],
  ["[::1]:8443", "https://[::1]:8443", true],
  ["fd00::/8", "https://[fd12::1]", true],
])("NO_PROXY=%s exempts %s: %s", (NO_PROXY, url, isExempt) => {
  const proxyFor = outerProxiesOf({ HTTPS_PROXY: "proxy.test:3128", NO_PROXY });
  expect(proxyFor?.(new URL(url))).toBe(isExempt ? undefined : "http://proxy.test:3128");
});

test("lower case wins over upper case, and a scheme's own variable over ALL_PROXY", () => {
  const proxyFor = outerProxiesOf({ http_proxy: "http://a", HTTP_PROXY: "http://b", ALL_PROXY: "socks5h://c" });
  expect(["http://x", "https://x"].map((url) => proxyFor?.(new URL(url)))).toEqual(["http://a", "socks5h://c"]);
  expect(outerProxiesOf({ NO_PROXY: "*" })).toBeUndefined();
});
