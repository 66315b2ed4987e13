// Asks each URL with each HTTP client of the runtime, and prints the answers as JSON by the client's name.
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import process from "node:process";
import { text } from "node:stream/consumers";
import { Worker } from "node:worker_threads";

const urls = process.argv.slice(2);
const headers = { "tollbook-tags": "task=probe" };
const moduleFor = (url) => (url.startsWith("https:") ? https : http);
const fetchWith = async (fetcher, url, options) => (await fetcher(url, { headers, ...options })).text();

async function get(url, agent) {
  const [response] = await once(moduleFor(url).get(url, { headers, agent }), "response");
  return text(response);
}

const clients = {
  fetch: (url) => fetchWith(fetch, url),
  "the global agent": (url) => get(url),
  "no agent": (url) => get(url, false),
  async "an agent with one socket"(url) {
    const agent = new (moduleFor(url).Agent)({ keepAlive: true, maxSockets: 1 });
    return [...new Set(await Promise.all([1, 2, 3].map(() => get(url, agent))))].join();
  },
  async "a worker thread"(url) {
    const worker = new Worker(new URL("worker.mjs", import.meta.url), { workerData: { url, headers } });
    const [answer] = await once(worker, "message");
    await worker.terminate();
    return answer;
  },
};

for (const name of process.env.UNDICI_PACKAGES?.split(",") ?? []) {
  clients[name] = async (url) => (await (await import(name)).request(url, { headers })).body.text();
  clients[`a dispatcher of ${name}`] = async (url) => {
    const undici = await import(name);
    return fetchWith(undici.fetch, url, { dispatcher: new undici.Agent() });
  };
  clients[`fetch under a global dispatcher of ${name}`] = async (url) => {
    const undici = await import(name);
    undici.setGlobalDispatcher(new undici.Agent({ headersTimeout: 600_000 }));
    return fetchWith(fetch, url);
  };
}

const answers = {};
for (const [name, ask] of Object.entries(clients)) {
  for (const url of urls) answers[`${name}, ${new URL(url).protocol}`] = await ask(url).catch(String);
}
console.log(JSON.stringify(answers));
