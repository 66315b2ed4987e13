import { english } from "viem/accounts";
import { expect, test } from "vitest";
import { dropSecrets } from "./secrets.ts";

const KEY = "Zq7-Xk2Vt9Lm4Rb8Nw3_Hd6Jp1Fs5Cg0";
const WORDS = english.filter((_, index) => index % 171 === 0).join(" ");

function cleaned(metadata) {
  const copy = structuredClone(metadata);
  dropSecrets(copy);
  return copy;
}

test.each([
  [`POST https://rpc.example/v2/${KEY}: refused`, "POST https://rpc.example/v2/:id: refused"],
  [`{"url":"https:\\/\\/rpc.example\\/v2\\/${KEY}"}`, '{"url":"https://rpc.example/v2/:id"}'],
  [`Cannot GET /v2/${KEY}`, "Cannot GET /v2/:id"],
  ["see https://a.example/b?page=2&sig=abc", "see https://a.example/b?page=2&sig=[removed]"],
  ["at postgres://app:p@ss@db.example/books", "at postgres://db.example/books"],
  ["Cookie: a=1; b=2\nAccept: */*", "Cookie: [removed]\nAccept: */*"],
  ['{"set-cookie":["a=1","b=2"],"age":1}', '{"set-cookie":[removed],"age":1}'],
  ["failed: password=p@s,w;rd! user=app", "failed: password=[removed] user=app"],
  ['{"password":"two \\" words","age":1}', '{"password":[removed],"age":1}'],
  ["bad passphrase: correct horse", "bad passphrase: [removed]"],
  [`cannot use "${WORDS}"`, 'cannot use "[removed]"'],
  [`invalid private key 0x${"ab".repeat(32)}`, "invalid private key [removed]"],
  ["-----BEGIN EC PRIVATE KEY-----\nabc\n-----END EC PRIVATE KEY----- is bad", "[removed] is bad"],
  [`sent GITHUB_TOKEN=${KEY}`, "sent GITHUB_TOKEN=[removed]"],
  [`wrong key sk-${"abcdefgh".repeat(4)} given`, "wrong key [removed] given"],
])("the error %j is stored as %j, also after a second cleaning", (error, clean) => {
  expect(cleaned({ error })).toEqual({ error: clean });
  expect(cleaned({ error: clean })).toEqual({ error: clean });
});

test("URLs lose their secrets at any depth", () => {
  const [url, clean] = [`https://a.example/v2/${KEY}`, "https://a.example/v2/:id"];
  const metadataOf = (text) => ({ facilitator: text, offers: [{ resource: text }], hops: [[text]], link: text });
  expect(cleaned(metadataOf(url))).toEqual(metadataOf(clean));
  expect(cleaned({ request: { url: `${url}?q=1` } })).toEqual({ request: { url: clean } });
});

test("members that are named like credentials are dropped", () => {
  const names = ["client_secret", "slack_token", "idToken", "passphrase", "DB_PASSWORD", "openaiApiKey", "key"];
  const secrets = Object.fromEntries(names.map((name) => [name, KEY]));
  expect(cleaned({ ...secrets, header: { name: "Cookie", value: "a=1" } })).toEqual({ header: { name: "Cookie" } });
});

test("coins, counts, hashes and plain sentences are kept", () => {
  const metadata = {
    sellToken: "USDC",
    token: `0x${"ab".repeat(20)}`,
    maxTokens: 100,
    idempotencyKey: "order-17",
    explorer: `https://scan.example/tx/0x${"ab".repeat(32)}?tab=logs`,
    reason: `unsupported token: 0x${"ab".repeat(20)}`,
    error: "the seller could not settle this payment because its wallet was out of gas and gave up after three tries",
  };
  expect(cleaned(metadata)).toEqual(metadata);
});
