// A user's empty folder, and commands run there with nothing borrowed from this checkout.
import { mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { afterAll } from "vitest";
import { type Settings, spawnProgram } from "../../examples/economy/process.ts";
import type { Json } from "../harness/api.ts";

export const ROOT = resolve(import.meta.dirname, "../..");

/** pnpm and Vitest add paths into this checkout, which would hide a missing dependency, and set `NODE_ENV=test`. */
export const USERS_SHELL: Settings = {
  NODE_ENV: undefined,
  NODE_PATH: undefined,
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

/** Resolves to stdout, and rejects with all output if the program fails. */
export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const child = spawnProgram(program, args, USERS_SHELL, cwd);
  const { code } = await child.exited;
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${code}:\n${child.output()}`);
  return child.stdout();
}

/** Call it while tests are collected: the folder goes when that suite ends. Its name has a space, as users' paths do. */
export async function emptyFolder(): Promise<string> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), "tollbook install-")));
  afterAll(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

export async function install(project: string, source: string): Promise<void> {
  // Without it, npm would install into any folder above that has one.
  await writeFile(join(project, "package.json"), "{}");
  await run(project, "npm", "install", "--no-audit", "--no-fund", "--strict-peer-deps", source);
}

export const readManifest = async (folder: string): Promise<Json> =>
  JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
