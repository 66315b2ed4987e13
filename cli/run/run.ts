// `tollbook run`: a command that nobody has edited, under the books and the budgets.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setDefaultHighWaterMark } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { startListener } from "../../proxy/listener.ts";
import { createAuthority } from "../../proxy/run/authority.ts";
import { bypassOf } from "../../proxy/run/bypass.ts";
import { environmentFor } from "../../proxy/run/environment.ts";
import { createForwardProxy } from "../../proxy/run/forward-proxy.ts";
import { createRefusals } from "../../proxy/run/refusals.ts";
import { sellerRoots } from "../../proxy/run/roots.ts";
import { openWayOut } from "../../proxy/run/way-out.ts";
import type { Caller } from "../../schemas/access/key.ts";
import { roleMay } from "../../schemas/access/roles.ts";
import { type Log, OperatorError } from "../../schemas/basics/errors.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { type Core, coreOf } from "../../sdk/src/core.ts";
import { createClient } from "../client.ts";
import { readTracingOptions, type TracingFlags } from "../proxy/options.ts";
import { buyingWith, closeTollbook, openTollbook } from "../proxy/tracing.ts";
import { log } from "../terminal.ts";
import { type Ending, runCommand } from "./command.ts";
import { createTally, type Tally } from "./tally.ts";

export interface RunFlags extends TracingFlags {
  bypass?: string[];
}

// The build puts it beside this module.
const PRELOADS = fileURLToPath(new URL("./preload", import.meta.url));
/** Node 20's default is one TLS record, so a download would stop and start at each, for over twice the CPU time. */
const STREAM_BUFFER_BYTES = 256 * 1024;
const KEY_CHECK_MS = 10_000;
/** How long a payment gets to finish, if a process that the command left behind has one under way. */
const PAYMENT_GRACE_MS = 5000;
const MAX_WARNINGS = 1000;
const UNUSED =
  "the command sent nothing through the proxy, so nothing was booked or budgeted. If it did make requests, its client ignores the proxy variables";

/** A mistake here would otherwise show only as a denial of each payment. */
async function checkKey(flags: RunFlags): Promise<void> {
  const { role, agentId } = await createClient(flags, KEY_CHECK_MS).request<Caller>("GET", "/v1/me");
  if (!roleMay(role, "askAdvice")) {
    throw new OperatorError(`the key has the role ${role}, and a buyer needs one with the role agent`);
  }
  if (agentId !== null && flags.agent !== undefined && flags.agent !== agentId) {
    throw new OperatorError(`the key acts only as the agent ${JSON.stringify(agentId)}; leave out --agent`);
  }
}

function logEachOnce(): Log {
  const said = new Set<string>();
  return (line) => {
    if (said.has(line) || said.size >= MAX_WARNINGS) return;
    said.add(line);
    log(line);
  };
}

const withTally = (core: Core, tally: Tally): Core => ({
  ...core,
  record(...recorded) {
    const event = core.record(...recorded);
    tally.add(event as StoredEvent);
    return event;
  },
});

export async function run(command: string[], flags: RunFlags): Promise<void> {
  setDefaultHighWaterMark(false, STREAM_BUFFER_BYTES);
  const options = readTracingOptions(flags);
  const isBypassed = bypassOf(flags.bypass ?? []);
  const roots = sellerRoots(process.env);
  const warn = logEachOnce();
  const refusals = createRefusals(warn);
  const [, authority, wayOut] = await Promise.all([
    checkKey(flags),
    createAuthority(),
    openWayOut(process.env, roots, warn),
  ]);
  const [tollbook, tally] = [openTollbook(options), createTally()];
  const proxy = createForwardProxy({
    authority,
    wayOut,
    isBypassed,
    refusals,
    warn,
    buying: { ...buyingWith(withTally(coreOf(tollbook), tally), options.labels), onDenial: tally.countDenial },
    timeoutMs: options.timeoutMs,
  });
  const listener = await startListener(proxy, { host: "127.0.0.1", port: 0, log });
  const folder = mkdtempSync(join(tmpdir(), "tollbook-run-"));
  let ending: Ending;
  try {
    const proxyUrl = listener.url.replace("//", `//${proxy.credentials}@`);
    const places = { proxyUrl, certificate: authority.certificate, folder, preloads: PRELOADS };
    ending = await runCommand(command, environmentFor(process.env, places));
  } finally {
    rmSync(folder, { recursive: true, force: true });
    await Promise.race([proxy.paymentsEnded(), sleep(PAYMENT_GRACE_MS, undefined, { ref: false })]);
    await listener.close({ atOnce: true });
    await closeTollbook(tollbook);
  }
  const summary = proxy.wasUsed() ? await tally.describe() : UNUSED;
  refusals.flush();
  if (ending.hasStarted) log(summary);
  // A connection that is still being opened, to a host that does not answer, would keep the process for minutes.
  process.stderr.write("", () => process.exit(ending.exitCode));
}
