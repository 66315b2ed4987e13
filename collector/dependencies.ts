import type { FastifyBaseLogger, FastifyInstance, RawReplyDefaultExpression } from "fastify";
import type { RawRequestDefaultExpression, RawServerDefault } from "fastify/types/utils.js";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import type { Budgets, Memory } from "../advisor/index.ts";
import type { Thresholds } from "../rules/index.ts";
import type { Assets } from "../schemas/assets.ts";
import type { Log } from "../schemas/errors.ts";
import type { RateLimits } from "../schemas/key.ts";
import type { ExportStats } from "../schemas/telemetry.ts";
import type { Database, EventSink, Feed, Leases, Locks } from "../store/index.ts";
import type { IngestCounts } from "./ingest/counts.ts";
import type { Keyring } from "./keyring.ts";
import type { RateLimit } from "./rate-limit.ts";

/** What the routes about a process's own health are given. */
export interface MonitorDependencies {
  database: Database;
  eventSink: EventSink;
  log: Log;
  /** Where the process is a collector. */
  counts?: IngestCounts;
  /** Where the process exports to OpenTelemetry. */
  exportStats?: () => ExportStats;
}

/** What a collector is given. */
export interface CollectorDependencies extends MonitorDependencies {
  feed: Feed;
  leases: Leases;
  locks: Locks;
  assets: Assets;
  thresholds: Thresholds;
  rateLimits: RateLimits;
  version: string;
}

/** What its routes can use. */
export interface RouteDependencies extends CollectorDependencies {
  counts: IngestCounts;
  keyring: Keyring;
  rateLimit: RateLimit;
  memory: Memory;
  budgets: Budgets;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;
