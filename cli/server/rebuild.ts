// The command `rebuild`.
import { rebuild as foldAgain } from "../../worker/index.ts";
import { readSettings } from "../settings.ts";
import { log } from "../terminal.ts";
import { withCleanup } from "./cleanup.ts";
import { logFoldProgress } from "./prepare-store.ts";
import { assertDataFolder, openServices } from "./services.ts";

export function rebuild({ json }: { json?: boolean }): Promise<void> {
  return withCleanup(async (own) => {
    const settings = readSettings();
    assertDataFolder(settings);
    const services = await openServices(settings, own, false, { thorough: true });
    const { events, failures } = await foldAgain(services, logFoldProgress());
    for (const reason of failures.values()) log(`could not fold ${reason}`);
    if (failures.size > 0) process.exitCode = 1;
    if (json) console.log(JSON.stringify({ events, failed: failures.size }));
    else if (failures.size === 0) console.log(`Rebuilt the books from ${events} event(s).`);
    else console.log(`Folded ${events} event(s), but for ${failures.size} payment(s). No old row was deleted.`);
  });
}
