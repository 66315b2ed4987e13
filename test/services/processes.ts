// Services as plain processes, where Docker is absent.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "../../examples/economy/loopback.ts";
import { type Child, spawnProgram } from "../../examples/economy/process.ts";
import { spawnScript } from "../harness/scripts.ts";
import { PASSWORD, type Service } from "./service.ts";

async function startProcess(
  urlOf: (port: number) => string,
  spawn: (folder: string, port: string) => Child,
  ready: RegExp,
): Promise<Service> {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-service-"));
  const port = await freePort();
  let child: Child | undefined;
  const kill = async (): Promise<void> => void (await child?.kill("SIGKILL"));
  async function restart(): Promise<void> {
    await kill();
    child = spawn(folder, `${port}`);
    await child.waitForOutput(ready, 60_000);
  }
  await restart();
  return { url: urlOf(port), kill, restart, stop: () => kill().then(() => rmSync(folder, { recursive: true })) };
}

export const redisProcess = (options: string[]): Promise<Service> =>
  startProcess(
    (port) => `redis://:${PASSWORD}@127.0.0.1:${port}`,
    (folder, port) =>
      spawnProgram("redis-server", ["--bind", "127.0.0.1", "--port", port, "--dir", folder, ...options]),
    /Ready to accept/,
  );

export const clickHouseProcess = (): Promise<Service> =>
  startProcess(
    (port) => `http://tollbook:${PASSWORD}@127.0.0.1:${port}`,
    (folder, port) =>
      spawnScript(["test/services/clickhouse-front.ts", folder, port, PASSWORD], { UV_THREADPOOL_SIZE: "16" }),
    /ready/,
  );
