import { randomBytes } from "node:crypto";
import { createWriteStream, rmSync } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import type { Writable } from "node:stream";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes beside `path`, and takes its place only when `write` has succeeded and the bytes are on the disk. */
export async function replaceFile(path: string, write: (file: Writable) => Promise<void>): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  // A rename would put a plain file in the place of a pipe or a device.
  if (old && !old.isFile()) return write((await open(path, "w")).createWriteStream());

  const target = old ? await realpath(path) : path;
  const partial = `${target}.${randomBytes(4).toString("hex")}.partial`;
  const discard = (): void => rmSync(partial, { force: true });
  function onSignal(signal: NodeJS.Signals): void {
    discard();
    process.kill(process.pid, signal);
  }
  await (await open(partial, "wx", old ? (old.mode & 0o777) | 0o600 : 0o600)).close();
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    await write(createWriteStream(partial, { flags: "r+", flush: true }));
    await rename(partial, target);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
