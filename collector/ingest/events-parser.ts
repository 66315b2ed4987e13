// From the bytes of a request to the events that are stored. It does no I/O, so it can run on any thread.

import { decodeText } from "../../schemas/basics/encoding.ts";
import { isObject } from "../../schemas/basics/json.ts";
import type { IngestReceipt } from "../../schemas/payments/event.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { packEvents, type Shipment, type StoredKey, shipmentOf } from "../../store/index.ts";
import { projectsNamedIn, whyWrongProject } from "../named-project.ts";
import { needsNoScrubbing } from "./fast-validation.ts";
import { candidatesIn } from "./parse-body.ts";
import { prepareEvent } from "./prepare-event.ts";

/** So many events count as one request against the rate limit. */
const EVENTS_PER_REQUEST = 10;

export interface EventsBody {
  bytes: Uint8Array;
  contentType: string | undefined;
}

export interface Senders {
  /** The key in the request's header, which stands for all its events. */
  bearer: string | undefined;
  /** The valid keys, by their text. */
  byKey: Map<string, StoredKey>;
  importing: boolean;
  /** The projects that the request's query names. */
  projects?: string[];
}

export interface ParsedEvents extends Pick<IngestReceipt, "rejected"> {
  shipment: Shipment;
  /** What each key owes the rate limit beyond the request itself. */
  extraRequests: Map<StoredKey, number>;
}

export type EventsParser = {
  /** The keys that a body without a header's key is sent with. */
  keysIn(body: EventsBody): Promise<string[]>;
  parse(body: EventsBody, senders: Senders): Promise<ParsedEvents>;
};

function keyOf(candidate: unknown, envelopeKey: unknown): string | undefined {
  const key = (isObject(candidate) ? candidate.apiKey : undefined) ?? envelopeKey;
  return typeof key === "string" ? key : undefined;
}

export const eventsParser: EventsParser = {
  async keysIn({ bytes, contentType }) {
    const { candidates, apiKey } = candidatesIn(decodeText(bytes), contentType);
    // An empty batch still has its envelope's key checked.
    const keys = (candidates.length > 0 ? candidates : [undefined]).map((candidate) => keyOf(candidate, apiKey));
    return [...new Set(keys)].filter((key) => key !== undefined);
  },

  async parse({ bytes, contentType }, { bearer, byKey, importing, projects = [] }) {
    const text = decodeText(bytes);
    const { candidates, apiKey, projects: ofEnvelope } = candidatesIn(text, contentType);
    const namedForAll = [...new Set([...projects, ...ofEnvelope])];
    const plain = bearer !== undefined && needsNoScrubbing(text, bearer);
    const byProject = new Map<string, StoredEvent[]>();
    const rejected: ParsedEvents["rejected"] = [];
    const extraRequests: ParsedEvents["extraRequests"] = new Map();
    for (const [index, candidate] of candidates.entries()) {
      const key = bearer ?? keyOf(candidate, apiKey);
      const sender = key === undefined ? undefined : byKey.get(key);
      if (!sender) {
        rejected.push({ index, reason: "apiKey: is missing, not known or revoked" });
        continue;
      }
      if (index >= EVENTS_PER_REQUEST)
        extraRequests.set(sender, (extraRequests.get(sender) ?? 0) + 1 / EVENTS_PER_REQUEST);
      const event =
        whyWrongProject(sender.project, namedForAll) ??
        whyWrongProject(sender.project, projectsNamedIn(candidate)) ??
        prepareEvent(candidate, sender, { importing, key, plain });
      if (typeof event === "string") rejected.push({ index, reason: event });
      else if (!byProject.get(sender.project)?.push(event)) byProject.set(sender.project, [event]);
    }
    const packs = [...byProject].flatMap(([project, events]) => packEvents(project, events));
    return { shipment: shipmentOf(packs), rejected, extraRequests };
  },
};
