// Runs once before all test files. Most of a store's work in a test is writing and syncing small files, so the
// temporary folder moves into memory where Linux offers that. No test cuts the power, so none can tell.
import { accessSync, constants, mkdtempSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MEMORY_DISK = "/dev/shm";
const NEEDED_BYTES = 2 * 2 ** 30;

/** A container's memory disk is often small, or runs no programs. */
function isUsable(folder: string): boolean {
  const { bavail, bsize } = statfsSync(folder);
  const program = join(folder, "program");
  writeFileSync(program, "", { mode: 0o700 });
  accessSync(program, constants.X_OK);
  return bavail * bsize >= NEEDED_BYTES;
}

export default function useMemoryDisk(): () => void {
  let folder: string | undefined;
  try {
    if (!tmpdir().startsWith(MEMORY_DISK)) folder = mkdtempSync(join(MEMORY_DISK, "tollbook-"));
    if (folder && isUsable(folder)) process.env.TMPDIR = folder;
  } catch {
    // The usual temporary folder does the same, more slowly.
  }
  return () => {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
}
