// `pnpm bench`: see docs/reference/benchmarks.md.
import { cpus, totalmem } from "node:os";
import { Argument, program } from "commander";
import { answers } from "./advice.ts";
import { growth } from "./growth.ts";
import { ingest } from "./ingest.ts";
import { largeKeys } from "./large-keys.ts";
import { formatRow, isMet, TABLE_HEADER } from "./report.ts";
import { sdk } from "./sdk.ts";

const PARTS = { ingest, advice: answers, growth, sdk, "large-keys": largeKeys };

const { args } = program
  .name("pnpm bench")
  .addArgument(new Argument("[parts...]", "all, if none is named").choices(Object.keys(PARTS)))
  .parse();
// An exit ends the children; a signal alone would not.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const machine = `${cpus().length} cores (${cpus()[0]?.model}), ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node ${process.version} on ${machine}\n\n${TABLE_HEADER}`);
for (const [name, part] of Object.entries(PARTS)) {
  if (args.length > 0 && !args.includes(name)) continue;
  for await (const line of part()) {
    console.log(formatRow(line));
    if (!isMet(line)) process.exitCode = 1;
  }
}
