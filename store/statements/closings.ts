// The record that closes a month. It is written after the month's lines, which count for nothing without it.
import type { StatementSums } from "../../schemas/payments/statement.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { recordKind } from "../settings/records.ts";

export interface Closing {
  /** A 64-bit number, which its lines carry. */
  id: string;
  month: string;
  closedAt: string;
  sums: StatementSums;
}

/** By month. */
export const CLOSINGS = recordKind<Closing>("closing");

/** Oldest first. Months close in order, so there is no gap among them. */
export const readClosings = async (connection: Connection, project: string): Promise<Closing[]> =>
  (await CLOSINGS.list(connection, project)).map(({ value }) => value);
