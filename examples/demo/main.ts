// The same seeded shopping trip twice, without Tollbook's advice and with it. `--exit` ends the server afterwards.
import { constants } from "node:os";
import { parseArgs } from "node:util";
import { createTollbook } from "@tollbook/sdk";
import { startFacilitator } from "../economy/facilitator.ts";
import { createToken } from "../economy/token.ts";
import { runAgent } from "./agent.ts";
import { startApis } from "./apis.ts";
import { areRight, type Books, readBooks } from "./books.ts";
import { startServer } from "./server.ts";
import { audit, introduction, whatItLearned, whatItPaid, whatNext, whereItStopped } from "./story.ts";

/** The exit code. Exiting is what cleans up: see `startServer`. */
async function main(): Promise<number> {
  // pnpm hands a `--` on to the script, where it would turn the option after it into a positional.
  const args = process.argv.slice(2).filter((arg) => arg !== "--");
  const { values } = parseArgs({ args, options: { exit: { type: "boolean" } } });
  let isFinished = false;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(isFinished ? 0 : 128 + constants.signals[signal]));
  }

  console.log(introduction());
  const token = createToken();
  const [server, facilitator] = await Promise.all([startServer(), startFacilitator(token)]);
  const sellersBook = createTollbook({ url: server.url, apiKey: server.apiKey });

  // Each run has its own copies of the APIs, or the second agent would learn from the first one's losses.
  async function shop(agentId: string, consult: boolean): Promise<Books> {
    const apis = await startApis(facilitator.url, sellersBook);
    const run = await runAgent(server, token, { agentId, consult, apis });
    await sellersBook.flush();
    return readBooks(server, token, run);
  }

  const forgetful = await shop("without-memory", false);
  console.log(whatItPaid("Without memory", forgetful));
  const remembering = await shop("with-memory", true);
  console.log(whatItPaid("With memory", remembering));
  console.log(whatItLearned(remembering));
  console.log(whereItStopped(remembering, forgetful));
  console.log(audit([forgetful, remembering]));
  if (![forgetful, remembering].every(areRight)) return 1;
  if (values.exit) return 0;

  isFinished = true;
  console.log(whatNext(server, remembering));
  const { code } = await server.child.exited;
  if (code !== 0) throw new Error(`The server ended:\n${server.child.output()}`);
  return 0;
}

process.exit(
  await main().catch((error: unknown) => {
    console.error(`The demo failed. ${error instanceof Error ? error.message : error}`);
    return 1;
  }),
);
