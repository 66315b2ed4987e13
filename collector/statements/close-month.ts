// Closing cannot be undone, so it is refused wherever the books may not be whole.
import { setTimeout as sleep } from "node:timers/promises";
import { addMonths, endOfMonth } from "../../schemas/basics/months.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { Statement } from "../../schemas/payments/statement.ts";
import {
  CLOSINGS,
  type Closing,
  type Connection,
  catchesUp,
  isHalfRebuilt,
  readClosedGroups,
  readClosings,
  readPendingDeletion,
  unlessAccessDenied,
  writeStatementLines,
} from "../../store/index.ts";
import type { RouteDependencies } from "../dependencies.ts";
import { HttpError, RetryLaterError } from "../errors.ts";
import { statementOf, totalOf } from "./read-statement.ts";

const WAIT_MS = 20 * SECOND;

const notReady = (cause: string): HttpError =>
  new RetryLaterError(503, "books_not_ready", `nothing was closed, because ${cause}`, 5);

/** Returns the closings before this one. */
async function assertClosable(connection: Connection, project: string, month: string): Promise<Closing[]> {
  const closings = await readClosings(connection, project);
  const last = closings.at(-1)?.month;
  const next = last ? addMonths(last, 1) : month;
  if (month !== next) {
    const cause = closings.some((each) => each.month === month)
      ? `${month} is already closed`
      : "months close in order";
    throw new HttpError(409, "conflict", `${cause}; the next to close is ${next}`);
  }
  if (Date.now() < endOfMonth(month)) throw new HttpError(409, "conflict", `${month} is not over yet in UTC`);
  return closings;
}

const isDeleting = async (connection: Connection): Promise<boolean> =>
  (await unlessAccessDenied(readPendingDeletion(connection))) !== undefined;

async function assertBooksWhole(connection: Connection, project: string): Promise<void> {
  if (await isDeleting(connection)) throw notReady("old data is being deleted; try again shortly");
  if (await isHalfRebuilt(connection, project)) {
    throw notReady("the books are being rebuilt; wait for that, or run `tollbook rebuild` if it was interrupted");
  }
}

/** The caller holds the lock of the project's statements. */
export async function closeMonth(
  { database, eventSink }: Pick<RouteDependencies, "database" | "eventSink">,
  project: string,
  month: string,
): Promise<Statement> {
  const connection = database.bulk;
  const closings = await assertClosable(connection, project, month);
  const deadline = performance.now() + WAIT_MS;
  if (!(await catchesUp(eventSink, WAIT_MS)))
    throw notReady("accepted events are not yet in the books; try again shortly");
  while (performance.now() < deadline && (await isDeleting(connection))) await sleep(100);
  await assertBooksWhole(connection, project);

  const now = Date.now();
  const id = await writeStatementLines(connection, { project, month, closings, now });
  const sums = totalOf(await readClosedGroups(connection, project, { id, month }));
  // Meanwhile a rebuild or a deletion may have begun, or the lock may have been lost with Redis.
  await assertBooksWhole(connection, project);
  await assertClosable(connection, project, month);
  const closing = { id, month, closedAt: new Date(now).toISOString(), sums };
  await CLOSINGS.put(database.write, project, month, closing);
  return statementOf(closing);
}
