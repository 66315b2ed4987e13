/**
 * Members that an export adds to its first and its last event, so that a file shows whether it is whole while
 * each of its lines stays an event. Ingest ignores them.
 */
export interface ExportMarks {
  exportStart?: true;
  /** How many events the export holds. */
  exportCount?: number;
}

/** On an export that began while accepted events were still waiting to be stored. */
export const BEHIND_HEADER = "tollbook-behind";
