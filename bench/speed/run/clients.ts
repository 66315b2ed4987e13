// The traffic, which is the same on every path. An answer that is not whole ends the benchmark.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Agent, get } from "node:https";
import { text } from "node:stream/consumers";
import { createSecureContext } from "node:tls";
import { HttpsProxyAgent } from "https-proxy-agent";
import { spawnProgram } from "../../../examples/economy/process.ts";
import { type Path, WITHOUT_PROXY } from "./proxies.ts";

/** Returns a function that makes one small request, and resolves to its milliseconds. */
export function smallRequests(origin: string, { caFile, proxyUrl }: Path, keepAlive: boolean): () => Promise<number> {
  // Only the first certificate is the authority's, and a long list would slow down one path's client.
  const secureContext = createSecureContext({
    ca: readFileSync(caFile, "latin1").match(/^.*?END CERTIFICATE-+/s)?.[0],
  });
  // A proxied client resumes no TLS session, so the direct one must not either.
  const agent = proxyUrl
    ? new HttpsProxyAgent(proxyUrl, { keepAlive })
    : new Agent({ keepAlive, maxCachedSessions: 0 });
  return async () => {
    const start = performance.now();
    const [answer] = await once(get(`${origin}/weather`, { agent, ...{ secureContext } }), "response");
    const body = await text(answer);
    if (!body.includes("Oslo")) throw new Error(`The small request got ${answer.statusCode}: ${body}`);
    return performance.now() - start;
  };
}

/** Resolves to mebibytes a second. The client is curl, which leaves the most of the processor to the proxy. */
export async function download(origin: string, { caFile, proxyUrl = "" }: Path, mebibytes: number): Promise<number> {
  const output = ["--silent", "--show-error", "--output", "/dev/null"];
  const figures = ["--write-out", "%{size_download} %{time_starttransfer} %{time_total}"];
  const route = ["--http1.1", "--cacert", caFile, "--proxy", proxyUrl, `${origin}/stream/${mebibytes}`];
  const curl = spawnProgram("curl", ["--disable", ...output, ...figures, ...route], WITHOUT_PROXY);
  await curl.exited;
  const [bytes, firstByte = 0, lastByte = 0] = curl.stdout().split(" ").map(Number);
  if (bytes !== mebibytes * 2 ** 20) throw new Error(`The stream was cut short: ${curl.output()}`);
  return mebibytes / (lastByte - firstByte);
}
