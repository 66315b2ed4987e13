import type { FastifyBaseLogger, FastifyInstance, RawReplyDefaultExpression } from "fastify";
import type { RawRequestDefaultExpression, RawServerDefault } from "fastify/types/utils.js";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import type { Advisor } from "../advisor/index.ts";
import type { Ledger } from "../ledger/index.ts";
import type { RateLimits } from "../schemas/access/key.ts";
import type { ExportStats } from "../schemas/api/telemetry.ts";
import type { Log } from "../schemas/basics/errors.ts";
import type { Assets } from "../schemas/money/assets.ts";
import type { ChangeFeed, Database, EventSink, Journal, Locks } from "../store/index.ts";
import type { IngestCounts } from "./ingest/counts.ts";
import type { EventsParser } from "./ingest/events-parser.ts";
import type { Keyring } from "./keyring.ts";
import type { RateLimit } from "./rate-limit.ts";
import type { KeyRequestHash } from "./request-hashes.ts";

/** What the routes about a process's own health are given. */
export interface MonitorDependencies {
  database: Database;
  eventSink: EventSink;
  ledger: Ledger;
  log: Log;
  /** Present only if the process is a collector. */
  counts?: IngestCounts;
  /** It gives figures only if the process exports to OpenTelemetry. */
  exportStats?(): ExportStats | undefined | Promise<ExportStats | undefined>;
}

/** What a collector is given. */
export interface CollectorDependencies extends MonitorDependencies {
  feed: ChangeFeed;
  journal: Journal;
  locks: Locks;
  advisor: Advisor;
  assets: Assets;
  rateLimits: RateLimits;
  /** By default, events are parsed on this thread. */
  parser?: EventsParser;
  version: string;
  /** Hosts that a webhook may reach although their address is private. */
  webhookHosts: readonly string[];
  /** Where people open the dashboard. It may be known only once the server listens. */
  dashboardUrl(): string;
}

/** What its routes can use. */
export interface RouteDependencies extends CollectorDependencies {
  counts: IngestCounts;
  keyring: Keyring;
  rateLimit: RateLimit;
  keyRequestHash: KeyRequestHash;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;
