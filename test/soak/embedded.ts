// One `serve` on the embedded store, on a disk that can run full.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startTollbook } from "../harness/tollbook.ts";
import { openDisk } from "./disk.ts";
import { startFaultProxy } from "./fault-proxy.ts";
import { assertAlive, type DeploymentFactory, type Fault } from "./soak.ts";

const POST = /POST \/v1\/events/;
const QUESTION = /POST \/v1\/advice/;
/** A challenge alone changes no figure. */
const PROBE = { traceId: "probe", eventType: "402_RECEIVED", source: "client", timestamp: Date.now() };

export const embedded: DeploymentFactory = async (own, dice) => {
  const disk = own(openDisk());
  const server = await startTollbook({ TOLLBOOK_DATA_DIR: join(disk.folder, "data") });
  own({ close: server.stop });
  const front = own(await startFaultProxy(server.url));
  const inMidWrite = (): Promise<void> => front.sees(POST).then(() => sleep(dice(150)));

  async function crash(): Promise<void> {
    await assertAlive(server.child());
    await server.restart();
  }

  /** A lost connection says nothing of its cause, and the server's exit may. */
  async function explainByExit(error: unknown): Promise<never> {
    await sleep(1000);
    await assertAlive(server.child());
    throw error;
  }

  async function demandRefusals(): Promise<void> {
    for (let refused = 0; refused < 5; await sleep(200)) {
      disk.fill(server.child().pid);
      const { status, headers } = await server.request("POST", "/v1/events", { body: PROBE }).catch(explainByExit);
      if (status === 503 && headers.has("retry-after")) refused++;
      // A merge that fails gives its room back, and an insert may fairly take that.
      else if (status !== 202 || disk.isFull()) throw new Error(`a full disk gave ${status}`);
    }
    await server.summary();
  }

  async function runFull(meanwhile?: () => Promise<void>): Promise<void> {
    await inMidWrite();
    await demandRefusals();
    await meanwhile?.().then(demandRefusals);
    disk.free(server.child().pid);
  }

  const inMidQuestion = (): Promise<void> => front.sees(QUESTION).then(() => sleep(dice(5)));
  const faults: Fault[] = [
    { kind: "kill -9: serve", strike: () => inMidWrite().then(crash) },
    { kind: "cut: SDK to collector", strike: () => front.cut(POST) },
    { kind: "cut: the answer to a question", strike: () => front.cut(QUESTION) },
    { kind: "kill -9: serve, at a question", strike: () => inMidQuestion().then(crash) },
  ];
  if (disk.means) faults.push({ kind: `full disk (${disk.means})`, strike: runFull });
  else console.warn("The disk will not run full: that needs the right to mount a tmpfs, or prlimit.");
  if (disk.means === "tmpfs") faults.push({ kind: "kill -9 and a start on a full disk", strike: () => runFull(crash) });

  let marks = 0;
  return {
    urls: [front.url, front.url],
    api: server,
    faults,
    // Batches are folded in order, so all are done once a last one is. It lies outside the 30 days that are compared.
    async isIdle() {
      await assertAlive(server.child());
      const mark = {
        ...PROBE,
        traceId: "mark",
        eventType: "PAYMENT_COMPLETE",
        timestamp: Date.now() - 40 * 86_400_000,
      };
      if (marks++ === 0) await server.send([mark]);
      const { items } = await server.get("/v1/payments", {
        from: new Date(mark.timestamp - 86_400_000).toISOString(),
        to: new Date(mark.timestamp).toISOString(),
      });
      return items.length > 0;
    },
  };
};
