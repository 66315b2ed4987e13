import { parseArgs } from "node:util";
import { createTollbook } from "@tollbook/sdk";
import { startFacilitator } from "../economy/facilitator.ts";
import { listen } from "../economy/loopback.ts";
import { createToken } from "../economy/token.ts";
import { runAgent } from "./agent.ts";
import { startApis } from "./apis.ts";
import { buyWithApproval } from "./approval.ts";
import { areRight, type Books, readBooks } from "./books.ts";
import { buyThroughOutage } from "./failover.ts";
import { sendHistory } from "./history.ts";
import {
  audit,
  howItAsked,
  howItChose,
  introduction,
  whatIsSimulated,
  whatItLearned,
  whatItPaid,
  whatNext,
  whereItStopped,
} from "./report.ts";
import { type Server, withServer } from "./server.ts";

/** Resolves to whether the books are right. */
async function tellStory(server: Server, staysUp: boolean): Promise<boolean> {
  const token = createToken();
  const facilitator = await startFacilitator(token);
  const sellersBook = createTollbook({ url: server.url, apiKey: server.apiKey });

  // Each run has its own copies of the APIs, or the second agent would learn from the first one's losses.
  async function shop(agentId: string, consult: boolean): Promise<Books> {
    const apis = await startApis(facilitator.url, sellersBook);
    const run = await runAgent(server, token, { agentId, consult, apis });
    await sellersBook.flush();
    return readBooks(server, token, run);
  }

  // This story starts first and ends last, because it has to wait for a retest.
  const finishBuying = await buyThroughOutage(server, token, facilitator.url);
  const forgetful = await shop("without-memory", false);
  console.log(whatItPaid("Without memory", forgetful));
  const remembering = await shop("with-memory", true);
  console.log(whatItPaid("With memory", remembering));
  console.log(whatItLearned(remembering));
  console.log(whereItStopped(remembering, forgetful));
  console.log(howItAsked(await buyWithApproval(server, token, facilitator.url)));
  console.log(howItChose(await finishBuying()));
  console.log(audit([forgetful, remembering]));
  const isRight = [forgetful, remembering].every(areRight);
  if (!isRight || !staysUp) return isRight;

  // A receiver for the alerts, so that the dashboard has deliveries to show.
  const receiver = await listen((_request, response) => response.end());
  await server.send("POST", "/v1/webhooks", { url: receiver.url });
  // Only now, so that the story owes nothing to it.
  console.log(whatIsSimulated(await sendHistory(server.url, server.apiKey)));
  console.log(whatNext(server, remembering));
  return true;
}

/** Resolves to the exit code. */
async function main(): Promise<number> {
  // pnpm hands a `--` on to the script, where it would turn the option after it into a positional.
  const args = process.argv.slice(2).filter((arg) => arg !== "--");
  const staysUp = !parseArgs({ args, options: { exit: { type: "boolean" } } }).values.exit;

  const interrupted = new Promise<number>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(signal, () => resolve(0));
    }
  });

  async function run(server: Server): Promise<number> {
    if (!(await tellStory(server, staysUp))) return 1;

    if (!staysUp) return 0;
    // Ctrl-C in a terminal reaches the server too, perhaps before it reaches this process.
    const { code, signal } = await server.child.exited;
    if (code === 0 || signal === "SIGINT") return 0;
    throw new Error(`The server ended:\n${server.child.output()}`);
  }

  console.log(introduction());
  return withServer((starting) => Promise.race([interrupted, starting.then(run)]));
}

process.exit(
  await main().catch((error: unknown) => {
    console.error(`The demo failed. ${error instanceof Error ? error.message : error}`);
    return 1;
  }),
);
