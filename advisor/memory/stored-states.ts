// Reads the states that the worker has stored, and finds the endpoints whose state must be computed from their payments.
import type { Digest } from "../../rules/index.ts";
import type { Log } from "../../schemas/basics/errors.ts";
import {
  type Connection,
  type EndpointBatch,
  readChangedEndpoints,
  readEndpointStates,
  readStatesPosition,
} from "../../store/index.ts";
import type { PackedEndpoint } from "./compute-states.ts";

export const ENDPOINTS_PER_READ = 50;

/** `undefined` if the text is no digest. */
function readDigest(text: string): Digest | null | undefined {
  try {
    const digest: Digest | null = JSON.parse(text);
    return digest === null || Number.isFinite(digest.first.at + digest.last.at) ? digest : undefined;
  } catch {
    return undefined;
  }
}

/** `states` are by `project endpoint`. Those of the endpoints in `missing` are out of date. */
export async function readStoredStates(
  connection: Connection,
  log: Log,
): Promise<{ states: Map<string, PackedEndpoint>; missing: EndpointBatch[] }> {
  const { epoch, changedSince } = await readStatesPosition(connection);
  const states = new Map<string, PackedEndpoint>();
  const unreadable: EndpointBatch[] = [];
  for await (const page of readEndpointStates(connection, epoch)) {
    for (const { project, endpoint, state, digest: text } of page) {
      const digest = state ? readDigest(text) : undefined;
      const last = unreadable.at(-1);
      if (digest !== undefined) states.set(`${project} ${endpoint}`, { project, endpoint, digest, state });
      else if (last?.project === project && last.endpoints.length < ENDPOINTS_PER_READ) last.endpoints.push(endpoint);
      else unreadable.push({ project, endpoints: [endpoint] });
    }
  }
  const changed = await readChangedEndpoints(connection, changedSince);
  // After an upgrade every endpoint counts as changed, and that its earlier state cannot be read is no news.
  if (changedSince === 0 || unreadable.length === 0) return { states, missing: changed };
  log("some stored states of endpoints cannot be read, and are computed again");
  return { states, missing: [...unreadable, ...changed] };
}
