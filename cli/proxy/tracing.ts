// The SDK as `tollbook proxy` and `tollbook run` use it.
import type { Route } from "../../proxy/forward.ts";
import { withToolAnswers } from "../../proxy/tool-answers.ts";
import { createBuyerTracer, type ProxyLabels } from "../../proxy/tracers.ts";
import type { Advice } from "../../schemas/api/api-types.ts";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import { waitForDecision } from "../../sdk/src/buyer/approval.ts";
import { causesOf } from "../../sdk/src/buyer/denied.ts";
import { assertTagsLabel } from "../../sdk/src/call-tags.ts";
import { type Core, coreOf } from "../../sdk/src/core.ts";
import { createErrorPrinter } from "../../sdk/src/delivery/warnings.ts";
import { createTollbook, type Tollbook } from "../../sdk/src/tollbook.ts";
import { log } from "../terminal.ts";
import type { TracingOptions } from "./options.ts";

export function openTollbook({ sdk, labels }: TracingOptions): Tollbook {
  // The client never sees a warning, so the operator does.
  function onAdvice(advice: Advice): void {
    const { decision, insight } = advice;
    const reasons = decision === "deny" ? causesOf(advice) : advice.reasons;
    if (decision !== "pay") log(`${decision} ${insight.endpoint}: ${reasons.map(({ message }) => message).join(" ")}`);
  }
  try {
    const tollbook = createTollbook({ ...sdk, onError: createErrorPrinter(log), onAdvice });
    assertTagsLabel(coreOf(tollbook), labels.tags);
    return tollbook;
  } catch (error) {
    throw new OperatorError(messageOf(error));
  }
}

/** Sends the events that are left, and says how many could not be. */
export async function closeTollbook(tollbook: Tollbook): Promise<void> {
  await tollbook.close();
  const { dropped } = tollbook.stats();
  if (dropped > 0) log(`${dropped} of its events did not reach Tollbook`);
}

export const buyingWith = (core: Core, labels: ProxyLabels): Pick<Route, "side" | "waitForDecision"> => ({
  side: withToolAnswers(createBuyerTracer(core, labels)),
  waitForDecision: (denial, signal) => waitForDecision(core, denial, signal),
});
