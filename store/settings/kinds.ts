// The kinds of record that are kept as JSON.

import type { Incident, StoredDelivery, StoredWebhook } from "../../schemas/advice/alert.ts";
import type { Policy } from "../../schemas/advice/policy.ts";
import type { BudgetDenial } from "../../schemas/budgets/budget.ts";
import type { SharedHistory } from "../../schemas/endpoints/history.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { recordKind } from "./records.ts";

/** By the name that the user gave each. */
export const SHARED_HISTORIES = recordKind<SharedHistory>("shared_history");

/** The installation's own secrets, which belong to no project. */
export const SECRETS = recordKind<string>("secret");

export const POLICIES = recordKind<Policy>("policy");
export const WEBHOOKS = recordKind<StoredWebhook>("webhook");
/** Only the worker on duty writes these. */
export const INCIDENTS = recordKind<Incident>("incident");
export const DISMISSED_ALERTS = recordKind<true>("dismissed_alert");
export const DELIVERIES = recordKind<StoredDelivery>("delivery");
/** The webhooks whose receiver has answered HTTP 410. */
export const GONE_WEBHOOKS = recordKind<true>("gone_webhook");
export const BUDGET_DENIALS = recordKind<BudgetDenial>("budget_denial");
/** The change mark from which folded payments have not been looked at for alerts. */
export const ALERT_POSITION = recordKind<number>("alert_position", "cursors");
/** By the id of a payment: its latest corrections, which may still be in the queue. */
export const ACCEPTED_CORRECTIONS = recordKind<StoredEvent[]>("accepted_corrections", "cursors");
/** When each key was last used, by its id. */
export const KEY_USES = recordKind<number>("key_use", "cursors");
