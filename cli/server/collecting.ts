// The side of a server that answers requests: the ledger, the advisor and the REST API.
import { openAdvisor } from "../../advisor/index.ts";
import { type CollectorDependencies, createCollector, ensureOwner, parseOnThread } from "../../collector/index.ts";
import { type Ledger, openLedger } from "../../ledger/index.ts";
import { version } from "../../package.json";
import type { Leases } from "../../store/index.ts";
import type { Settings } from "../settings.ts";
import type { CloseOnExit } from "./cleanup.ts";
import { dashboardUrlOf } from "./dashboard-url.ts";
import { tuneHeap } from "./heap.ts";
import { listen } from "./listen.ts";

// The build puts it beside this module.
const PARSER_THREAD = new URL("./parser-thread.js", import.meta.url);

export type CollectingParts = { leases: Leases } & Pick<
  CollectorDependencies,
  "database" | "feed" | "journal" | "locks" | "eventSink" | "assets" | "log" | "exportStats"
>;

export interface Collecting {
  url: string;
  /** The owner's key, if this start has made it. */
  madeKey: string | undefined;
  ledger: Pick<Ledger, "strainedLimits" | "pendingApprovals">;
}

export async function startCollecting(
  parts: CollectingParts,
  settings: Settings,
  own: CloseOnExit,
): Promise<Collecting> {
  const { database, feed, locks } = parts;
  tuneHeap();
  const ledger = own(await openLedger(parts));
  const storeOwner = (): Promise<string | undefined> =>
    locks.within("owner", () => ensureOwner(database, feed, settings.TOLLBOOK_OWNER_KEY));
  // A key that is being replaced must never work again. A new one is made only once the port is ours, since it is
  // shown only once.
  if (settings.TOLLBOOK_OWNER_KEY !== undefined) await storeOwner();
  ledger.warmUp();
  let url: string | undefined;
  const app = await createCollector({
    ...parts,
    ledger,
    parser: parseOnThread(PARSER_THREAD),
    rateLimits: { public: settings.TOLLBOOK_PUBLIC_RATE_LIMIT, other: settings.TOLLBOOK_RATE_LIMIT },
    advisor: await openAdvisor({
      ...parts,
      ledger,
      thresholds: settings.TOLLBOOK_THRESHOLDS,
      routeTemplates: settings.TOLLBOOK_ROUTE_TEMPLATES,
    }),
    version,
    webhookHosts: settings.TOLLBOOK_WEBHOOK_HOSTS,
    dashboardUrl: () => dashboardUrlOf(settings, url),
  });
  url = await listen(app, own, settings.TOLLBOOK_HOST, settings.TOLLBOOK_PORT, "--port or TOLLBOOK_PORT");
  return { url, madeKey: settings.TOLLBOOK_OWNER_KEY === undefined ? await storeOwner() : undefined, ledger };
}
