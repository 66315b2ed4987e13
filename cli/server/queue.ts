// The command `queue`.
import { OperatorError } from "../../schemas/basics/errors.ts";
import { openQueue, openRedis } from "../../store/coordination/redis.ts";
import { readSettings } from "../settings.ts";
import { log, printable } from "../terminal.ts";
import { withCleanup } from "./cleanup.ts";

const SHOWN = 20;

export function queue(action: "retry" | undefined, { json }: { json?: boolean }): Promise<void> {
  return withCleanup(async (own) => {
    const url = readSettings().TOLLBOOK_REDIS_URL;
    if (url === undefined) throw new OperatorError("there is no queue without TOLLBOOK_REDIS_URL");
    const events = own(await openQueue(own(await openRedis(url, log)), Number.MAX_SAFE_INTEGER));
    if (action === "retry") {
      const retried = await events.retry();
      return console.log(json ? JSON.stringify({ retried }) : `Queued ${retried} job(s) again.`);
    }
    const { batches, bytes, since, setAside } = await events.backlog();
    const lagMs = since === null ? 0 : Date.now() - since;
    const latest = (await events.setAside(SHOWN)).map((job) => ({ ...job, at: new Date(job.at).toISOString() }));
    if (json) return console.log(JSON.stringify({ waiting: batches, bytes, lagMs, setAside, latest }));
    console.log(`${batches} job(s) wait, with ${bytes} bytes, for ${lagMs} ms at most. ${setAside} are set aside.`);
    for (const { id, at, events, reason } of latest)
      console.log(printable(`  job ${id}, ${at}, ${events} event(s): ${reason}`));
    if (setAside > 0) console.log("`tollbook queue retry` queues them again.");
  });
}
