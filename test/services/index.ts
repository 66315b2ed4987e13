// Tests find their services by themselves.
import { has, onPath } from "../harness/needs.ts";
import { clickHouseProcess, redisProcess } from "./processes.ts";
import { PASSWORD, type Service } from "./service.ts";

export const hasServices = has(onPath("redis-server"), "Docker or redis-server");

const DURABLE = ["--appendonly", "yes", "--appendfsync", "always", "--save", ""];

export const startRedis = (options = DURABLE): Promise<Service> =>
  redisProcess(["--requirepass", PASSWORD, ...options]);

export const startClickHouse = (): Promise<Service> => clickHouseProcess();
