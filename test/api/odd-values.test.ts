// A generator that only knows the schema rarely gets past a route's first check. So each request here is a valid one
// with an odd value swapped in, for every parameter and member that /openapi.json names.
import { afterAll, expect, test } from "vitest";
import { CENT, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook();
afterAll(server.stop);
const endpoint = "https://odd.example.com/a";
const paid = pastPayment({ endpoint, agentId: "agent" });
await server.book(paid.events);

const cursorOf = (position) => Buffer.from(JSON.stringify(position)).toString("base64url");
const TEXTS = [
  "",
  "\0'\\\t\n%",
  "__proto__",
  "x".repeat(3000),
  "-1",
  "1e308",
  "9".repeat(19),
  `${Number.MAX_SAFE_INTEGER}`,
  "+275760-09-13T00:00:00Z",
];
const CURSORS = [1e308, "\ud800", [1e308, "\0"], [-1, -1], {}].map(cursorOf);
const VALUES = [...TEXTS, "\ud800", null, true, -1, 1e308, 9e15, [], [null], [{ amount: [] }], { toString: 1 }];

const PATH_VALUES = { id: paid.id, agentId: "agent", network: "base", address: `0x${"ab".repeat(20)}` };
const QUERIES = {
  "/v1/insights": { endpoint },
  "/v1/prices": { endpoint },
  "/v1/outages": { endpoint },
  "/v1/attempts": { purchaseId: "odd" },
  "/v1/search": { q: "odd" },
};
const BODIES = {
  "/v1/advice": { endpoint, offers: [CENT], agentId: "agent", holdId: "hold" },
  "/v1/budgets/{agentId}": { perDayUsd: "1" },
  "/v1/keys": { role: "agent" },
  "/v1/payments/{id}/corrections": { type: "refund", usd: "0.00001" },
  "/v1/policies": { effect: "block", host: "blocked.example.com" },
  "/v1/webhooks": { url: "http://127.0.0.1:9/hook" },
};

/** Each of these only adds a condition to a query, so one query can try a text in all of them. */
const TEXT_FILTERS = [
  "endpoint",
  "host",
  "reason",
  "payTo",
  "agentId",
  "traceId",
  "transaction",
  "payer",
  "variant",
  "purchaseId",
];

function* requestsOf(template, { parameters = [], requestBody }) {
  const pathWith = (changes) =>
    template.replace(/\{(.*?)\}/g, (_, name) => encodeURIComponent(changes[name] ?? PATH_VALUES[name] ?? "x"));
  const queryWith = (changes) => `?${new URLSearchParams({ ...QUERIES[template], ...changes })}`;
  const body = requestBody && (BODIES[template] ?? {});
  const filters = parameters.filter(({ name, in: place }) => place === "query" && TEXT_FILTERS.includes(name));
  for (const text of filters.length > 0 ? TEXTS : []) {
    const requestWith = (some) => ({
      path: pathWith({}) + queryWith(Object.fromEntries(some.map(({ name }) => [name, text]))),
      body,
    });
    // A refusal by one filter says nothing of the others.
    yield { ...requestWith(filters), ifRefused: filters.map((filter) => requestWith([filter])) };
  }
  for (const { name, in: place } of parameters.filter((parameter) => !filters.includes(parameter))) {
    for (const text of name === "cursor" ? CURSORS : TEXTS) {
      const [inPath, inQuery] = place === "path" ? [{ [name]: text }, {}] : [{}, { [name]: text }];
      yield { path: pathWith(inPath) + queryWith(inQuery), body };
    }
  }
  const schema = requestBody?.content["application/json"]?.schema ?? {};
  const members = (schema.oneOf ?? schema.anyOf ?? [schema]).flatMap(({ properties = {} }) => Object.keys(properties));
  for (const name of new Set(members)) {
    for (const value of VALUES) yield { path: pathWith({}), body: { ...body, [name]: value } };
  }
}

const { paths } = await server.get("/openapi.json");
const operations = Object.entries(paths).flatMap(([template, methods]) =>
  Object.entries(methods).map(([method, operation]) => [
    method.toUpperCase(),
    template,
    [...requestsOf(template, operation)],
  ]),
);

test.each(operations.filter(([, , requests]) => requests.length > 0))(
  "no value makes %s %s fail with 5xx",
  async (method, _template, requests) => {
    const failures = [];
    async function send({ path, body, ifRefused = [] }) {
      const { status } = await server.request(method, path, { body });
      if (status >= 500) failures.push(`${status} ${path} ${JSON.stringify(body)}`.slice(0, 200));
      if (status >= 400) for (const request of ifRefused) await send(request);
    }
    for (const request of requests) await send(request);
    expect(failures).toEqual([]);
  },
);

test("what was accepted can be read back", async () => {
  const lists = Object.keys(paths).filter((path) => paths[path].get && /^\/v1\/[a-z]+$/.test(path));
  const answers = await Promise.all(lists.map(async (path) => [path, (await server.request("GET", path)).status]));
  expect(answers.filter(([, status]) => status >= 500)).toEqual([]);
});
