// The one way from an endpoint's payments to its state, for advice, the stored states and the alerts alike.
import { forEachYielding } from "../../async/index.ts";
import { type Digest, digestOf, type EndpointState, stateFromRows } from "../../rules/index.ts";
import { type Connection, type EndpointBatch, readEndpoints } from "../../store/index.ts";
import { packState } from "./packed-state.ts";

export interface PackedEndpoint {
  project: string;
  endpoint: string;
  digest: Digest | null;
  state: string;
}

/** Keeps only what `describe` makes of each state, because the states of a whole batch are large. */
export async function computeStates<Description>(
  connection: Connection,
  batch: EndpointBatch,
  describe: (endpoint: string, state: EndpointState, now: number) => Description,
): Promise<Description[]> {
  const now = Date.now();
  const descriptions: Description[] = [];
  await forEachYielding(await readEndpoints(connection, { ...batch, now }), ([endpoint, rows]) => {
    descriptions.push(describe(endpoint, stateFromRows(rows, now), now));
  });
  return descriptions;
}

export const computePackedStates = (connection: Connection, batch: EndpointBatch): Promise<PackedEndpoint[]> =>
  computeStates(connection, batch, (endpoint, state, now) => ({
    project: batch.project,
    endpoint,
    digest: digestOf(state, now),
    state: packState(state),
  }));
