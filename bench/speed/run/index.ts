// `tollbook run` against mitmproxy, on the same traffic and in turns. It reads /proc, so it needs Linux.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type Child,
  type Settings,
  spawnNode,
  spawnProgram,
  spawnTollbook,
} from "../../../examples/economy/process.ts";
import { KEY } from "../connection.ts";
import { formatInteger, formatSignificant, median, type ReportRow } from "../report.ts";
import { withNewTollbook } from "../servers.ts";
import { download, smallRequests } from "./clients.ts";
import {
  cpuMs,
  type Path,
  peakMegabytes,
  type RunningProxy,
  startMitmproxy,
  startRun,
  WITHOUT_PROXY,
} from "./proxies.ts";

interface Paths {
  origin: string;
  direct: Path;
  tollbook: RunningProxy;
  mitmproxy: RunningProxy;
}

const SIDES = ["direct", "tollbook", "mitmproxy"] as const;
type Side = (typeof SIDES)[number];

const REQUESTS = { keptAlive: 2000, newConnection: 120 };
const STREAM = { rounds: 3, mebibytes: 256, longMebibytes: 2048 };
const STARTS = 11;

/** Each side's median, and each proxy's processor time for one turn. A different side goes first in each round. */
async function inTurns(
  paths: Paths,
  rounds: number,
  turn: (side: Side) => Promise<number>,
): Promise<Record<Side | "tollbookCpuMs" | "mitmproxyCpuMs", number>> {
  const before = { tollbook: cpuMs(paths.tollbook), mitmproxy: cpuMs(paths.mitmproxy) };
  const figures: Record<Side, number[]> = { direct: [], tollbook: [], mitmproxy: [] };
  for (let round = 0; round < rounds; round++) {
    const first = round % SIDES.length;
    for (const side of [...SIDES.slice(first), ...SIDES.slice(0, first)]) figures[side].push(await turn(side));
  }
  return {
    direct: median(figures.direct),
    tollbook: median(figures.tollbook),
    mitmproxy: median(figures.mitmproxy),
    tollbookCpuMs: (cpuMs(paths.tollbook) - before.tollbook) / rounds,
    mitmproxyCpuMs: (cpuMs(paths.mitmproxy) - before.mitmproxy) / rounds,
  };
}

const compared = (what: string, tollbook: number, mitmproxy: number, unit: string): ReportRow => ({
  what,
  measured: `${formatSignificant(tollbook)} ${unit}`,
  baseline: `mitmproxy: ${formatSignificant(mitmproxy)} ${unit}`,
  figure: tollbook / mitmproxy,
});

async function addedTime(paths: Paths, what: string, keepAlive: boolean): Promise<ReportRow[]> {
  const clientOf = (side: Side) => smallRequests(paths.origin, paths[side], keepAlive);
  const clients = { direct: clientOf("direct"), tollbook: clientOf("tollbook"), mitmproxy: clientOf("mitmproxy") };
  const rounds = keepAlive ? REQUESTS.keptAlive : REQUESTS.newConnection;
  // These rounds only warm up.
  await inTurns(paths, rounds / 4, (side) => clients[side]());
  const ms = await inTurns(paths, rounds, (side) => clients[side]());
  const label = `time added to ${what} (${formatSignificant(ms.direct)} ms direct)`;
  return [
    { ...compared(label, ms.tollbook - ms.direct, ms.mitmproxy - ms.direct, "ms"), goal: { most: 0.5, unit: "×" } },
    compared("the proxy's CPU time for it", ms.tollbookCpuMs, ms.mitmproxyCpuMs, "ms"),
  ];
}

async function streams(paths: Paths): Promise<ReportRow[]> {
  const { rounds, mebibytes, longMebibytes } = STREAM;
  const rate = await inTurns(paths, rounds, (side) => download(paths.origin, paths[side], mebibytes));
  const label = `a stream of ${mebibytes} MiB (${formatInteger(rate.direct)} MiB/s direct)`;
  const peak = peakMegabytes(paths.tollbook);
  await download(paths.origin, paths.tollbook, longMebibytes);
  const laterPeak = peakMegabytes(paths.tollbook);
  return [
    { ...compared(label, rate.tollbook, rate.mitmproxy, "MiB/s"), goal: { least: 2, unit: "×" } },
    compared("the proxy's CPU time for it", rate.tollbookCpuMs, rate.mitmproxyCpuMs, "ms"),
    compared("peak memory until then", peak, peakMegabytes(paths.mitmproxy), "MB"),
    {
      what: `peak memory after a stream of ${formatInteger(longMebibytes)} MiB`,
      measured: `${formatInteger(laterPeak)} MB`,
      baseline: `before it: ${formatInteger(peak)} MB`,
      figure: laterPeak / peak,
      goal: { most: 1.2, unit: "×" },
    },
  ];
}

async function msUntilOutput(args: string[], settings: Settings): Promise<number> {
  const start = performance.now();
  const child = spawnTollbook(args, settings);
  await child.waitForOutput(/./);
  const ms = performance.now() - start;
  await child.exited;
  return ms;
}

async function startTime(settings: Settings): Promise<ReportRow> {
  const [help, run]: [number[], number[]] = [[], []];
  for (let round = 0; round < STARTS; round++) {
    help.push(await msUntilOutput(["--help"], settings));
    run.push(await msUntilOutput(["run", "--agent", "bench", "--", "echo", "started"], settings));
  }
  return {
    what: "until the command starts",
    measured: `${formatSignificant(median(run))} ms`,
    baseline: `\`tollbook --help\`: ${formatSignificant(median(help))} ms`,
    figure: median(run) / median(help),
    goal: { most: 2, unit: "×" },
  };
}

async function versionOf(mitmdump: string): Promise<string> {
  const child = spawnProgram(mitmdump, ["--version"]);
  await child.exited;
  const [, version, python] = child.stdout().match(/Mitmproxy:\s+(\S+).*?Python:\s+(\S+)/s) ?? [];
  if (version) return `mitmproxy ${version} on Python ${python}`;
  throw new Error(`Cannot run ${mitmdump}. Install mitmproxy, and put mitmdump on the PATH or name it in --mitmdump.`);
}

const settingsFor = (url: string): Settings => ({ ...WITHOUT_PROXY, TOLLBOOK_URL: url, TOLLBOOK_API_KEY: KEY });

const withPaths = (mitmdump: string, measure: (paths: Paths) => Promise<ReportRow[]>): Promise<ReportRow[]> =>
  withNewTollbook(async ({ url, folder }) => {
    const caFile = join(folder, "origin-ca.pem");
    const server = spawnNode(["--import", "tsx", fileURLToPath(new URL("origin.ts", import.meta.url)), caFile]);
    const children: Child[] = [server];
    try {
      const [origin] = await server.waitForOutput(/https:\S+(?=\n)/);
      const tollbook = await startRun({ ...settingsFor(url), SSL_CERT_FILE: caFile });
      children.push(tollbook.child);
      const mitmproxy = await startMitmproxy(mitmdump, join(folder, "mitmproxy"), caFile);
      children.push(mitmproxy.child);
      return await measure({ origin, direct: { caFile }, tollbook, mitmproxy });
    } finally {
      await Promise.all(children.map((child) => child.kill()));
    }
  });

export async function* run(mitmdump: string): AsyncGenerator<ReportRow> {
  yield { what: "`tollbook run`", measured: "", baseline: await versionOf(mitmdump) };
  yield* await withPaths(mitmdump, async (paths) => [
    ...(await addedTime(paths, "a small request", true)),
    ...(await addedTime(paths, "one on a new connection", false)),
  ]);
  yield* await withPaths(mitmdump, streams);
  yield await withNewTollbook(({ url }) => startTime(settingsFor(url)));
}
