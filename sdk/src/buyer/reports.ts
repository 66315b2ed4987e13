// Finds the payment behind whatever a client library hands its caller, so that `report` can take any of it.

import { objectOf } from "../../../schemas/basics/json.ts";
import { setBounded } from "../bounded-map.ts";
import type { Core } from "../core.ts";
import { headerGetter } from "../headers.ts";
import { receiptHeaderIn } from "../protocols/index.ts";
import type { Report } from "./sent-payment.ts";

const byReceipt = new WeakMap<Core, Map<string, Report>>();

function receiptIn(headers: unknown): string | undefined {
  const header = headerGetter(headers);
  const name = receiptHeaderIn(header);
  return (name && header(name)) || undefined;
}

/** Some libraries, such as `ai`, pass on only a copy of the headers. The receipt among them names the payment. */
export function rememberReceipt(core: Core, headers: unknown, report: Report): void {
  const receipt = receiptIn(headers);
  if (!receipt) return;
  const reports = byReceipt.get(core) ?? new Map<string, Report>();
  byReceipt.set(core, reports);
  setBounded(reports, receipt, report);
}

/** `answer` is a response, an object that has one as `response`, or either one's headers. */
export function findReport(core: Core, answer: object): Report | undefined {
  const response = objectOf(objectOf(answer).response ?? answer);
  const known = core.reports.get(answer) ?? core.reports.get(response);
  // A response of its own that repeats a receipt came from a cache, and was not paid for.
  if (known || response instanceof Response) return known;
  return byReceipt.get(core)?.get(receiptIn(response.headers ?? response) ?? "");
}
