/** What one process's OpenTelemetry export has done since it started. */
export interface ExportStats {
  /** Payments that wait to finish, or to be sent. */
  queued: number;
  /** Payments whose spans reached the backend. */
  sent: number;
  /** Payments that were given up. */
  dropped: Record<"queue_full" | "backend" | "unreadable", number>;
  /** Spans that the backend says it rejected, in requests that it took. */
  rejectedSpans: number;
  /** Requests with metrics that the backend did not take. */
  failedMetricExports: number;
}
