// The stored states of endpoints. They are a snapshot: a reader adds the endpoints that have changed since.

import { crc32 } from "node:zlib";
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { readProgress, writeProgress } from "../clickhouse/progress.ts";
import { sql } from "../clickhouse/sql.ts";
import { recordKind } from "../settings/records.ts";
import { usablePosition } from "./change-marks.ts";

export interface StoredEndpointState {
  project: string;
  endpoint: string;
  /** JSON, or on reading the empty string if it is not. */
  digest: string;
  /** One line that only the advisor can unpack, or on reading the empty string if it is not as it was written. */
  state: string;
}

export interface StatesPosition {
  /** Only the states of this epoch are valid. */
  epoch: number;
  /** Payments that were folded from this change mark on may be missing from them. */
  changedSince: number;
}

/** Raise it when states gain something or are packed in another way, and they are all computed again. */
const STATES_FORMAT = 3;
/** A stored state begins with its CRC-32. */
const CHECKSUM_DIGITS = 10;

const POSITIONS = recordKind<StatesPosition & { format?: number }>("endpoint_states", "cursors");
/** Rows are kilobytes long, so small pages and blocks keep the memory of a start low. */
const PAGE = 2000;

export async function readStatesPosition(connection: Connection): Promise<StatesPosition> {
  const epoch = Number(await readProgress(connection, "statesEpoch"));
  const stored = await POSITIONS.get(connection, "", "");
  const isValid = stored?.epoch === epoch && stored.format === STATES_FORMAT;
  return { epoch, changedSince: isValid ? await usablePosition(connection, stored.changedSince) : 0 };
}

export const writeStatesPosition = (connection: Connection, position: StatesPosition): Promise<void> =>
  POSITIONS.put(connection, "", "", { ...position, format: STATES_FORMAT });

/** Call it when payments have gone without a trace. What a worker is writing at that moment is void too. */
export async function discardEndpointStates(connection: Connection): Promise<void> {
  // The clock keeps an epoch from being used again after the progress table was lost.
  const epoch = Math.max(Number(await readProgress(connection, "statesEpoch")) + 1, Math.floor(Date.now() / SECOND));
  await writeProgress(connection, "statesEpoch", BigInt(epoch));
}

export function writeEndpointStates(
  connection: Connection,
  epoch: number,
  changeMark: number,
  states: StoredEndpointState[],
): Promise<void> {
  const lines = states.map(({ project, endpoint, digest, state }) =>
    JSON.stringify([
      epoch,
      project,
      endpoint,
      changeMark,
      digest,
      `${crc32(state)}`.padStart(CHECKSUM_DIGITS, "0") + state,
    ]),
  );
  return connection.insert({ table: "endpoint_states", format: "JSONCompactEachRow", lines });
}

export async function* readEndpointStates(
  connection: Connection,
  epoch: number,
): AsyncGenerator<StoredEndpointState[]> {
  let after = sql`true`;
  while (true) {
    const lines = await connection.lines(sql`
      WITH substring(state, ${CHECKSUM_DIGITS + 1}) AS packed
      SELECT toJSONString((project, endpoint)), if(isValidJSON(digest), digest, ''),
        if(CRC32(packed) = toUInt32OrNull(left(state, ${CHECKSUM_DIGITS})), packed, '') FROM endpoint_states FINAL
      WHERE epoch = ${epoch} AND ${after} ORDER BY epoch, project, endpoint LIMIT ${PAGE}
      SETTINGS max_block_size = 256`);
    const page = lines.map((line) => {
      const [key = "", digest = "", state = ""] = line.split("\t");
      const [project, endpoint] = JSON.parse(key);
      return { project, endpoint, digest, state };
    });
    yield page;
    const last = page[PAGE - 1];
    if (!last) return;
    after = sql`(project > ${last.project} OR (project = ${last.project} AND endpoint > ${last.endpoint}))`;
  }
}
