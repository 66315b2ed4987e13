// Services as plain processes, where Docker is absent.
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import pRetry from "p-retry";
import { type Child, spawnProgram } from "../../examples/economy/process.ts";
import { reservePort } from "../harness/ports.ts";
import { PASSWORD, type Service } from "./service.ts";

async function startProcess(
  urlOf: (port: number) => string,
  spawn: (folder: string, port: string) => Child,
  untilReady: (child: Child, port: number) => Promise<unknown>,
): Promise<Service> {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-service-"));
  const port = await reservePort();
  let child: Child | undefined;
  const kill = async (): Promise<void> => void (await child?.kill("SIGKILL"));
  async function restart(): Promise<void> {
    await kill();
    child = spawn(folder, `${port}`);
    await untilReady(child, port);
  }
  await restart();
  return { url: urlOf(port), kill, restart, stop: () => kill().then(() => rmSync(folder, { recursive: true })) };
}

export const redisProcess = (options: string[]): Promise<Service> =>
  startProcess(
    (port) => `redis://:${PASSWORD}@127.0.0.1:${port}`,
    (folder, port) =>
      spawnProgram("redis-server", ["--bind", "127.0.0.1", "--port", port, "--dir", folder, ...options]),
    (child) => child.waitForOutput(/Ready to accept/, 60_000),
  );

/** It is in a package for this platform, which lies beside chdb. */
function findChdbLibrary(): string {
  const scope = join(realpathSync(new URL("../../node_modules/chdb", import.meta.url)), "../@chdb");
  const found = readdirSync(scope)
    .map((name) => join(scope, name, "libchdb.so"))
    .find(existsSync);
  if (!found) throw new Error(`There is no libchdb.so under ${scope}`);
  return found;
}

export const clickHouseProcess = (): Promise<Service> =>
  startProcess(
    (port) => `http://tollbook:${PASSWORD}@127.0.0.1:${port}`,
    (folder, port) =>
      spawnProgram("python3", [
        fileURLToPath(new URL("clickhouse-server.py", import.meta.url)),
        findChdbLibrary(),
        folder,
        port,
        PASSWORD,
      ]),
    (child, port) =>
      pRetry(
        () =>
          fetch(`http://127.0.0.1:${port}/ping`).then(
            (answer) => answer.text(),
            () => Promise.reject(new Error(`ClickHouse does not answer: ${child.output()}`)),
          ),
        { retries: 600, minTimeout: 100, factor: 1 },
      ),
  );
