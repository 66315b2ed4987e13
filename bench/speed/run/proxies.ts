// The two proxies that are compared, each in a process of its own.
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import pRetry from "p-retry";
import { freePort } from "../../../examples/economy/loopback.ts";
import { type Child, type Settings, spawnProgram, spawnTollbook } from "../../../examples/economy/process.ts";

/** One way to the origin. */
export interface Path {
  /** The file of the authority that a client must trust. */
  caFile: string;
  proxyUrl?: string;
}

export interface RunningProxy extends Path {
  child: Child;
}

/** The user's own proxy would become a second hop. */
export const WITHOUT_PROXY: Settings = Object.fromEntries(
  Object.keys(process.env).flatMap((name) => (/_proxy$/i.test(name) ? [[name, undefined]] : [])),
);

/** The command only says where its proxy is, so that one client can take turns on every path. */
export async function startRun(settings: Settings): Promise<RunningProxy> {
  const script = 'echo "$HTTPS_PROXY $SSL_CERT_FILE"; exec sleep 3600';
  const child = spawnTollbook(["run", "--agent", "bench", "--", "sh", "-c", script], settings);
  const [, proxyUrl, caFile = ""] = await child.waitForOutput(/^(\S+) (.+)\n/);
  return { child, proxyUrl, caFile };
}

export async function startMitmproxy(mitmdump: string, folder: string, originCaFile: string): Promise<RunningProxy> {
  const port = await freePort();
  const options = {
    listen_host: "127.0.0.1",
    listen_port: port,
    confdir: folder,
    stream_large_bodies: "64k",
    ssl_verify_upstream_trusted_ca: originCaFile,
  };
  const args = Object.entries(options).flatMap(([name, value]) => ["--set", `${name}=${value}`]);
  const child = spawnProgram(mitmdump, ["--quiet", ...args], WITHOUT_PROXY);
  const knock = (): Promise<unknown> =>
    new Promise((resolve, reject) =>
      connect(port, "127.0.0.1").on("error", reject).on("close", resolve).resume().end(),
    );
  await pRetry(knock, { retries: 150, factor: 1, minTimeout: 200 }).catch(async () => {
    await child.kill("SIGKILL");
    throw new Error(`${mitmdump} did not listen:\n${child.output()}`);
  });
  return { child, proxyUrl: `http://127.0.0.1:${port}`, caFile: join(folder, "mitmproxy-ca-cert.pem") };
}

const proc = ({ child }: RunningProxy, file: string): string => readFileSync(`/proc/${child.pid}/${file}`, "utf8");

export const peakMegabytes = (proxy: RunningProxy): number =>
  Number(proc(proxy, "status").match(/VmHWM:\s+(\d+)/)?.[1]) / 1024;

/** The user and system time of all its threads, which Linux counts in hundredths of a second. */
export function cpuMs(proxy: RunningProxy): number {
  const [user, system] = proc(proxy, "stat")
    .replace(/^.*\) /, "")
    .split(" ")
    .slice(11, 13);
  return (Number(user) + Number(system)) * 10;
}
