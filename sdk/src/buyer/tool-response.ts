// Ends a payment by the MCP tool's answer in a fetch response's body.

import { copyOfBody } from "../body.ts";
import { type Core, guarded } from "../core.ts";
import { readToolAnswer } from "../mcp/over-http.ts";
import { receiptHeaderIn } from "../protocols/index.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";
import type { Report, SentPayment } from "./sent-payment.ts";

/** The caller is not kept waiting, because the tool may need something from it before it answers. */
export function followToolAnswer(
  core: Core,
  payment: SentPayment,
  response: Response,
  http: HeaderGetter,
  signal?: AbortSignal | null,
): Report {
  const answered = readToolAnswer(copyOfBody(response), http)
    .then(
      ({ status, header, body }) => payment.answered(status, header, { body }),
      (error: unknown) =>
        void (receiptHeaderIn(http)
          ? payment.answered(200, http)?.report("truncated_response")
          : payment.failed(error, signal)),
    )
    .catch((error: unknown) => void core.fail(error));
  const report: Report = (reason) => void answered.then((heard) => guarded(core, () => heard?.report(reason)));
  core.reports.set(response, report);
  return report;
}
