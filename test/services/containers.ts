// Services in Docker, with the compose file's images, settings and health checks.
import { fileURLToPath } from "node:url";
import { GenericContainer, getContainerRuntimeClient, Wait } from "testcontainers";
import { reservePort } from "../harness/ports.ts";
import { readCompose } from "./compose.ts";
import { PASSWORD, type Service } from "./service.ts";

const secrets = { CLICKHOUSE_PASSWORD: PASSWORD, REDIS_PASSWORD: PASSWORD, TOLLBOOK_OWNER_KEY: PASSWORD };
const { services } = readCompose(secrets);

export const dockerAnswers = (): Promise<boolean> => getContainerRuntimeClient().then(Boolean, () => false);

class Container extends GenericContainer {
  /** Docker would pick another port at each start, and open it to the network. */
  withFixedPort(container: number, host: number, loopback: boolean): this {
    this.withExposedPorts({ container, host });
    if (loopback)
      this.hostConfig.PortBindings = { [`${container}/tcp`]: [{ HostIp: "127.0.0.1", HostPort: `${host}` }] };
    return this;
  }
}

async function startContainer(
  name: "redis" | "clickhouse",
  port: number,
  urlStart: string,
  adjust: (container: Container) => Container,
): Promise<Service> {
  const { image, environment, healthcheck } = services[name];
  const [docker, hostPort] = await Promise.all([getContainerRuntimeClient(), reservePort()]);
  const host = docker.info.containerRuntime.host.replace(/^localhost$/, "127.0.0.1");
  const started = await adjust(new Container(image))
    .withFixedPort(port, hostPort, host === "127.0.0.1")
    .withEnvironment(environment)
    .withWaitStrategy(Wait.forSuccessfulCommand(healthcheck.test[1]))
    .start();
  const handle = docker.container.getById(started.getId());
  async function kill(): Promise<void> {
    if (!(await handle.inspect()).State.Running) return;
    await handle.kill();
    await handle.wait();
  }
  return {
    url: `${urlStart}@${host}:${hostPort}`,
    kill,
    restart: () => kill().then(() => started.restart()),
    stop: async () => void (await started.stop()),
  };
}

export const redisContainer = (options: string[]): Promise<Service> =>
  startContainer("redis", 6379, `redis://:${PASSWORD}`, (redis) => redis.withCommand(["redis-server", ...options]));

export const clickHouseContainer = (): Promise<Service> =>
  startContainer("clickhouse", 8123, `http://tollbook:${PASSWORD}`, (clickHouse) =>
    clickHouse.withCopyFilesToContainer([
      {
        source: fileURLToPath(new URL("../../deploy/clickhouse.xml", import.meta.url)),
        target: "/etc/clickhouse-server/config.d/tollbook.xml",
      },
    ]),
  );
