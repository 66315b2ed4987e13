import { fileURLToPath } from "node:url";
import { type Child, type Settings, spawnNode } from "../../examples/economy/process.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a TypeScript file, named from the project's root, in one process of its own. */
export function spawnScript(args: string[], settings?: Settings): Child {
  return spawnNode(["--import", "tsx", ...args], settings, ROOT);
}
