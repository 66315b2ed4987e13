// The official OpenTelemetry Collector on loopback. What it decodes, it writes to a file as OTLP's JSON.
import { execFile } from "node:child_process";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { spawnProgram } from "../../examples/economy/process.ts";
import type { Json } from "../harness/api.ts";
import { eventually } from "../harness/eventually.ts";
import { reservePort } from "../harness/ports.ts";

export interface Collector {
  url: string;
  /** One export request for each entry, oldest first. */
  decoded(): Promise<Json[]>;
  close(): Promise<void>;
}

/** Go adds to `go.mod` as it builds, so it works on a copy. Without optimisation the build is much shorter. */
async function build(folder: string): Promise<string> {
  await cp(join(import.meta.dirname, "program"), folder, { recursive: true });
  const flags = ["-mod=mod", "-gcflags=all=-N -l -dwarf=false", "-ldflags=-s -w"];
  await promisify(execFile)("go", ["build", ...flags, "-o", "otelcol", "."], { cwd: folder });
  return join(folder, "otelcol");
}

export async function startCollector(): Promise<Collector> {
  const folder = await mkdtemp(join(tmpdir(), "tollbook-otelcol-"));
  const program = await build(folder);
  const [endpoint, path] = [`127.0.0.1:${await reservePort()}`, join(folder, "decoded.jsonl")];
  const pipeline = { receivers: ["otlp"], exporters: ["file"] };
  const config = {
    receivers: { otlp: { protocols: { http: { endpoint } } } },
    exporters: { file: { path, flush_interval: "100ms" } },
    service: { pipelines: { traces: pipeline, metrics: pipeline } },
  };
  await writeFile(join(folder, "config.yaml"), JSON.stringify(config));
  const child = spawnProgram(program, ["--config", "config.yaml"], {}, folder);
  const url = `http://${endpoint}`;
  async function close(): Promise<void> {
    await child.kill();
    await rm(folder, { recursive: true, force: true });
  }
  await eventually(() => fetch(url)).catch(async () => {
    await close();
    throw new Error(`The Collector did not listen:\n${child.output()}`);
  });
  // The last line is empty, or still being written.
  const lines = async (): Promise<string[]> => (await readFile(path, "utf8")).split("\n").slice(0, -1);
  return { url, close, decoded: async () => (await lines()).map((line) => JSON.parse(line)) };
}
