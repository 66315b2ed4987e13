// What the other parts may use of the store.
export { insertAuditEntry, nextAuditSerial, readAuditEntries, type StoredAuditEntry } from "./audit/entries.ts";
export { type BackupContents, encodeBackup, readBackup, verifyBackup } from "./clickhouse/backup/file.ts";
export {
  findTablesWithRows,
  readBackupPages,
  readInsertableColumns,
  writeBackupPage,
} from "./clickhouse/backup/rows.ts";
export {
  type Connection,
  type ConnectionName,
  type Database,
  isDamageError,
  isDataError,
  isOverMemoryCap,
  OVER_MEMORY_CAP,
  type OwnedDatabase,
  ping,
  StoreError,
  unlessAccessDenied,
} from "./clickhouse/connection.ts";
export {
  deletePaymentsBefore,
  deleteRoundsBefore,
  deleteStatesBefore,
  readPendingDeletion,
} from "./clickhouse/deletion.ts";
export { openEmbeddedDatabase } from "./clickhouse/embedded.ts";
export type { InsertRows } from "./clickhouse/insert-encoder.ts";
export { type Damage, logDamage } from "./clickhouse/integrity/damage-log.ts";
export { inspectStore } from "./clickhouse/integrity/inspect.ts";
export { detachPart } from "./clickhouse/integrity/parts.ts";
export { isHalfRebuilt, readHighestRound, readProgress, rowVersion, writeProgress } from "./clickhouse/progress.ts";
export { openServerDatabase } from "./clickhouse/server.ts";
export type { Sql } from "./clickhouse/sql.ts";
export { sql } from "./clickhouse/sql.ts";
export { isDerivedTable, PRIMARY_TABLES, TABLES } from "./clickhouse/tables.ts";
export {
  type Backlog,
  catchesUp,
  type EventSink,
  OverloadedError,
  withBackpressure,
} from "./coordination/event-sink.ts";
export { type ChangeFeed, type ChangeNotice, localFeed } from "./coordination/feed.ts";
export { type Leases, localLeases } from "./coordination/leases.ts";
export { type Locks, localLocks } from "./coordination/locks.ts";
export { noticeFromText, noticeToText } from "./coordination/notice-text.ts";
export type { DeadLetter, JobProcessor } from "./coordination/queue-consumer.ts";
export type { RedisServer } from "./coordination/redis-connection.ts";
export {
  type Batch,
  countStoredEvents,
  createBatchIdGenerator,
  insertEvents,
  lastBatchId,
  measureUnqueuedBatches,
  readEventsAfter,
  readEventsByKey,
  readKeySizes,
  readTraceMembers,
  readUnqueuedBatches,
  type TraceMember,
} from "./events/batches.ts";
export { type EventArrival, readEventHistories, readEventsOf } from "./events/history.ts";
export { batchesWithinKeyLimits, KEY_LIMITS, packedSizeOf } from "./events/key-limits.ts";
export { type BatchesByRef, compareBatchIds, insertLinks, readLinks } from "./events/links.ts";
export {
  countPackedEvents,
  type PackedEvents,
  packEvents,
  packedTextLength,
  packsIn,
  type Shipment,
  shipmentOf,
  unpackEvents,
  weighPacks,
} from "./events/packed-events.ts";
export { readProjectEvents } from "./events/project-events.ts";
export { refOf } from "./events/refs.ts";
export { readApprovals } from "./ledger/approvals.ts";
export {
  type ProjectBudgetTarget,
  readBudgetLimits,
  readBudgetsFingerprint,
  writeBudgetLimits,
} from "./ledger/budgets.ts";
export { insertHolds, lastHoldSerial } from "./ledger/holds.ts";
export {
  type Journal,
  type JournalPosition,
  type LaterRecords,
  localJournal,
  storageInClickHouse,
} from "./ledger/journal.ts";
export { openJournalFile } from "./ledger/journal-file.ts";
export { type DormantScopes, readLedgerSnapshot, readTrackedFrom } from "./ledger/snapshot.ts";
export { type AgentQuery, type AgentRecord, listAgents, readAgent } from "./payments/agents.ts";
export { readArrivals } from "./payments/arrivals.ts";
export {
  type CatalogueCandidate,
  type CatalogueRank,
  type CatalogueScope,
  readCatalogueCandidates,
} from "./payments/catalogue.ts";
export { insertChallenges } from "./payments/challenges.ts";
export { LATE_ROWS_MS, raiseChangeMark, readMarkChecksums, usablePosition } from "./payments/change-marks.ts";
export { insertChannelReports } from "./payments/channels.ts";
export {
  discardEndpointStates,
  readEndpointStates,
  readStatesPosition,
  type StoredEndpointState,
  writeEndpointStates,
  writeStatesPosition,
} from "./payments/endpoint-states.ts";
export { type EndpointBatch, readChangedEndpoints, readEndpoints } from "./payments/endpoints.ts";
export { listFacilitators } from "./payments/facilitators.ts";
export { readFailingSales } from "./payments/failing-sales.ts";
export type { PaymentScope } from "./payments/filter.ts";
export { listFunnel } from "./payments/funnel.ts";
export { listPayments } from "./payments/list.ts";
export { type FoldedTable, type RowLocation, readRowLocations } from "./payments/locations.ts";
export { listOutages } from "./payments/outages.ts";
export { readPriceHistory } from "./payments/price-history.ts";
export { readPurchaseLoops } from "./payments/purchase-loops.ts";
export { listAttempts } from "./payments/purchases.ts";
export { readEveryPayment } from "./payments/read-all.ts";
export { readRequestPayments } from "./payments/requests.ts";
export { dayOf, insertPaymentRevisions, type PaymentRevision } from "./payments/rows.ts";
export { readSavings } from "./payments/savings.ts";
export { searchBooks } from "./payments/search.ts";
export { summarisePayments } from "./payments/summary.ts";
export { listTags } from "./payments/tags.ts";
export {
  type ProjectPayment,
  readCompetingPayments,
  readPaymentsById,
  readUnsettledPayments,
  type TransferClaim,
} from "./payments/unsettled.ts";
export { readKeys, type StoredKey, writeKey } from "./settings/keys.ts";
export {
  ACCEPTED_CORRECTIONS,
  ALERT_POSITION,
  BUDGET_DENIALS,
  DELIVERIES,
  DISMISSED_ALERTS,
  GONE_WEBHOOKS,
  INCIDENTS,
  KEY_USES,
  POLICIES,
  SECRETS,
  SHARED_HISTORIES,
  WEBHOOKS,
} from "./settings/kinds.ts";
export { readListingSummaries, readListings, type StoredListing, writeListings } from "./settings/listings.ts";
export type { RecordKind, StoredRecord } from "./settings/records.ts";
export { CLOSINGS, type Closing, readClosings } from "./statements/closings.ts";
export { readClosedGroups, readOpenGroups, writeStatementLines } from "./statements/lines.ts";
export {
  isUnconfirmed,
  listPayers,
  listRecipients,
  listTransfers,
  readUntracedTotal,
  readWalletSums,
} from "./wallets/reports.ts";
export {
  DISMISSALS,
  MAX_CANDIDATES,
  type ProjectWallet,
  readOpenTransfers,
  readTransfersInBlocks,
  readUnmatched,
  WALLET_SCANS,
  WALLETS,
  writeTransfers,
} from "./wallets/transfers.ts";
