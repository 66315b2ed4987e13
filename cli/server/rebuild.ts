// The command `rebuild`.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Refusal } from "../../schemas/failure.ts";
import { rebuild as foldAgain } from "../../worker/rebuild.ts";
import { readSettings } from "../settings.ts";
import { log } from "../terminal.ts";
import { openServices, owning } from "./services.ts";

const PROGRESS_MS = 2000;

export function rebuild({ json }: { json?: boolean }): Promise<void> {
  return owning(async (own) => {
    const settings = readSettings();
    if (settings.TOLLBOOK_CLICKHOUSE_URL === undefined && !existsSync(settings.TOLLBOOK_DATA_DIR)) {
      throw new Refusal(`there is no data folder at ${resolve(settings.TOLLBOOK_DATA_DIR)}; set TOLLBOOK_DATA_DIR`);
    }
    let toldAt = Date.now();
    const { events, unfolded } = await foldAgain(await openServices(settings, own, false), (done, all) => {
      if (Date.now() - toldAt < PROGRESS_MS) return;
      toldAt = Date.now();
      log(`${done} of ${all} events are folded`);
    });
    for (const reason of unfolded.values()) log(`could not fold ${reason}`);
    if (unfolded.size > 0) process.exitCode = 1;
    if (json) console.log(JSON.stringify({ events, failed: unfolded.size }));
    else if (unfolded.size === 0) console.log(`Rebuilt the books from ${events} event(s).`);
    else console.log(`Folded ${events} event(s), but for ${unfolded.size} payment(s). No old row was deleted.`);
  });
}
