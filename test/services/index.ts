// Tests find their services by themselves: in Docker where it answers, and else as plain processes.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { has, onPath } from "../harness/needs.ts";
import { clickHouseProcess, redisProcess } from "./processes.ts";
import { PASSWORD, type Service } from "./service.ts";

const DOCKER_MS = 5000;
/** The files by which Testcontainers finds an engine. The `docker` command is no sign of one. */
const DOCKER_SIGNS = [
  "/var/run/docker.sock",
  `${process.env.XDG_RUNTIME_DIR ?? `/run/user/${process.getuid?.()}`}/docker.sock`,
  ...[".docker/run/docker.sock", ".docker/desktop/docker.sock", ".testcontainers.properties"].map(
    (path) => `${homedir()}/${path}`,
  ),
];

/** Testcontainers is slow to load, so it is left alone where there is no sign of Docker. */
async function findDocker(): Promise<typeof import("./containers.ts") | undefined> {
  if (!process.env.DOCKER_HOST && !DOCKER_SIGNS.some(existsSync)) return undefined;
  const containers = await import("./containers.ts");
  const answers = await Promise.race([containers.dockerAnswers(), sleep(DOCKER_MS, false, { ref: false })]);
  return answers ? containers : undefined;
}

const docker = await findDocker();

export const hasServices = has(
  docker ?? (onPath("redis-server") && onPath("python3")),
  "Docker, or redis-server and python3",
);
/** Only the plain process has a user with limited grants. */
export const hasLimitedUser = hasServices && !docker;

const DURABLE = ["--appendonly", "yes", "--appendfsync", "always", "--save", ""];

export const startRedis = (options = DURABLE): Promise<Service> =>
  (docker?.redisContainer ?? redisProcess)(["--requirepass", PASSWORD, ...options]);

export const startClickHouse = (): Promise<Service> => (docker?.clickHouseContainer ?? clickHouseProcess)();
