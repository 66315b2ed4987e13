// Imported histories, indexed for advice.

import type { Attempt, Surroundings } from "../../rules/index.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import { originOf } from "../../schemas/endpoints/endpoint.ts";
import { SHARED_OUTCOMES, type SharedHistory } from "../../schemas/endpoints/history.ts";
import type { StoredRecord } from "../../store/index.ts";

const MAX_ON_HOST = 32;

export type SharedEvidence = (endpoint: string) => Surroundings["shared"];

export function indexSharedHistories(histories: StoredRecord<SharedHistory>[]): SharedEvidence {
  const byEndpoint = new Map<string, Attempt[]>();
  for (const { value } of histories) {
    for (const { endpoint, times, outcomes } of value.endpoints) {
      const attempts = times.map((seconds, index): Attempt => {
        // A time in the future must not put off the next probe.
        const at = Math.min(seconds * SECOND, value.importedAt);
        return { id: endpoint, at, endedAt: at, delivered: outcomes[index] === "d", lost: outcomes[index] === "l" };
      });
      const all = [...(byEndpoint.get(endpoint) ?? []), ...attempts].sort((a, b) => a.at - b.at);
      byEndpoint.set(endpoint, all.slice(-SHARED_OUTCOMES));
    }
  }
  const byHost = new Map<string, Attempt[]>();
  for (const [endpoint, attempts] of byEndpoint) {
    const origin = originOf(endpoint);
    const onHost = byHost.get(origin) ?? [];
    if (origin && onHost.length < MAX_ON_HOST) byHost.set(origin, [...onHost, ...attempts.slice(-1)]);
  }
  return (endpoint) => ({
    own: byEndpoint.get(endpoint) ?? [],
    onHost: byHost.get(originOf(endpoint))?.filter(({ id }) => id !== endpoint) ?? [],
  });
}
