// A folder whose disk can run full: a tmpfs where this user may mount one, else a limit on the process's file size.
import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onPath } from "../harness/needs.ts";

export interface Disk {
  folder: string;
  /** Missing where neither can be had. */
  means?: "tmpfs" | "file-size limit";
  /** Takes all the room that is left to this process. */
  fill(pid?: number): void;
  isFull(): boolean;
  free(pid?: number): void;
  close(): Promise<void>;
}

/** A tmpfs takes only the memory that its files need. */
const ROOMY = "size=8g";
const MIB = 2 ** 20;

export function openDisk(): Disk {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-disk-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  if (spawnSync("mount", ["-t", "tmpfs", "-o", ROOMY, "tmpfs", folder]).status !== 0) {
    const limit = (bytes: string) => (pid?: number) =>
      void execFileSync("prlimit", [`--pid=${pid}`, `--fsize=${bytes}:`]);
    const means = onPath("prlimit") ? "file-size limit" : undefined;
    return {
      folder,
      means,
      fill: limit("0"),
      isFull: () => true,
      free: limit("unlimited"),
      close: async () => remove(),
    };
  }

  const ballast = join(folder, "ballast");
  const resize = (size: string): void => void execFileSync("mount", ["-o", `remount,${size}`, folder]);
  function unmount(): void {
    process.off("exit", unmount);
    execFileSync("umount", ["--lazy", folder]);
    remove();
  }
  process.on("exit", unmount);
  return {
    folder,
    means: "tmpfs",
    fill() {
      const { blocks, bavail, bsize } = statfsSync(folder);
      if (bavail * bsize > 64 * MIB) resize(`size=${(blocks - bavail) * bsize + 64 * MIB}`);
      try {
        for (;;) appendFileSync(ballast, Buffer.alloc(MIB));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOSPC") throw error;
      }
    },
    isFull: () => statfsSync(folder).bavail === 0,
    free() {
      rmSync(ballast);
      resize(ROOMY);
    },
    close: async () => unmount(),
  };
}
