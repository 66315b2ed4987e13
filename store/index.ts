// What the other parts may use of the store.
export { type BackupContents, encodeBackup, readBackup, verifyBackup } from "./clickhouse/backup/file.ts";
export { findTablesWithRows, readColumns, readPages, writePage } from "./clickhouse/backup/rows.ts";
export {
  type Connection,
  type Database,
  isDamage,
  isDataError,
  ping,
  StoreError,
  unlessDenied,
} from "./clickhouse/connection.ts";
export { readRemoval, removeBefore, removeRoundsBefore } from "./clickhouse/deletion.ts";
export { openEmbedded } from "./clickhouse/embedded.ts";
export { type Damage, logDamage } from "./clickhouse/integrity/damage-log.ts";
export { inspectStore } from "./clickhouse/integrity/inspect.ts";
export { detachPart } from "./clickhouse/integrity/parts.ts";
export { readHighestRound, readMark, versionOf, writeMark } from "./clickhouse/progress.ts";
export { openServer } from "./clickhouse/server.ts";
export { sql } from "./clickhouse/sql.ts";
export { isDerived, PRIMARY_TABLES, TABLES } from "./clickhouse/tables.ts";
export { type Backlog, type EventSink, Overloaded, withRoomFor } from "./coordination/event-sink.ts";
export { type Feed, localFeed } from "./coordination/feed.ts";
export { type Leases, localLeases } from "./coordination/leases.ts";
export { type Locks, localLocks } from "./coordination/locks.ts";
export type { DeadLetter, JobProcessor } from "./coordination/queue-consumer.ts";
export type { RedisServer } from "./coordination/redis-connection.ts";
export {
  type Batch,
  batchIds,
  countEvents,
  insertEvents,
  lastBatchId,
  readEventsAfter,
  readEventsByKey,
  readLogged,
  readSizes,
  readTraceMembers,
  type TraceMember,
} from "./events/batches.ts";
export { type Instalment, readEventsOf, readHistories } from "./events/history.ts";
export { KEY_LIMITS, sizeOf, withinLimits } from "./events/key-limits.ts";
export { compareBatches, insertLinks, type Links, readLinks } from "./events/links.ts";
export { countOf, lengthOf, type PackedEvents, packEvents, unpackEvents } from "./events/packed-events.ts";
export { readProjectEvents } from "./events/project-events.ts";
export { refOf } from "./events/refs.ts";
export { type AgentQuery, type AgentRecord, listAgents, readAgent } from "./payments/agents.ts";
export { type Candidate, type CatalogueScope, type Rank, readCandidates } from "./payments/catalogue.ts";
export { insertChallenges } from "./payments/challenges.ts";
export {
  type Counted,
  type EndpointRows,
  readEndpoints,
  readShelf,
  type Seen,
  type Shelf,
} from "./payments/endpoints.ts";
export { readEveryPayment } from "./payments/every.ts";
export { listFacilitators } from "./payments/facilitators.ts";
export type { Scope } from "./payments/filter.ts";
export { listFunnel } from "./payments/funnel.ts";
export { listPayments } from "./payments/list.ts";
export { type FoldedTable, type Location, readLocations } from "./payments/locations.ts";
export { dayOf, insertRevisions, type Revision } from "./payments/rows.ts";
export { summarise } from "./payments/summary.ts";
export { type Claim, type Filed, readClaimants, readUnsettled } from "./payments/unsettled.ts";
export { readLimits, writeLimits } from "./settings/budgets.ts";
export {
  type Hold,
  insertHolds,
  lastSerial,
  type Paid,
  type ProjectDay,
  readDay,
  readHoldsAfter,
  readPaymentDays,
} from "./settings/holds.ts";
export { readKeys, type StoredKey, writeKey } from "./settings/keys.ts";
export { readCheapest, readListings, type StoredListing, writeListings } from "./settings/listings.ts";
