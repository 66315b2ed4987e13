// The command `repair`.
import { isDerivedTable } from "../../store/index.ts";
import { readSettings } from "../settings.ts";
import { withCleanup } from "./cleanup.ts";
import { prepareStore } from "./prepare-store.ts";
import { assertDataFolder, connectServices } from "./services.ts";

export function repair({ json, acceptLoss }: { json?: boolean; acceptLoss?: boolean }): Promise<void> {
  return withCleanup(async (own) => {
    const settings = readSettings();
    assertDataFolder(settings);
    const damages = await prepareStore(await connectServices(settings, own, false), { thorough: true, acceptLoss });
    const parts = damages.map(({ table, part }) => ({ table, part }));
    const repaired = parts.filter(({ table }) => isDerivedTable(table));
    const lost = parts.filter(({ table }) => !isDerivedTable(table));
    if (json) return console.log(JSON.stringify({ repaired, lost }));
    if (parts.length === 0) console.log("No damage was found.");
    if (repaired.length > 0) console.log(`Made up for ${repaired.length} damaged part(s) from the events.`);
    if (lost.length === 0) return;
    const tables = [...new Set(lost.map(({ table }) => table))].join(", ");
    console.log(`Gave up ${lost.length} part(s). What is left of their files is in each table's "detached" folder.`);
    console.log(`Check what these tables held before agents pay again: ${tables}.`);
  });
}
