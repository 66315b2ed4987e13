// Whether the embedded store's disk takes writes. The free space that the system reports says nothing of a quota or a
// failing disk, so this writes a file.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const ROOM_MIB = 8;

export function hasRoom(dataDir: string): boolean {
  const probe = join(dataDir, "tollbook-probe");
  try {
    writeFileSync(probe, Buffer.alloc(ROOM_MIB * 2 ** 20));
    return true;
  } catch {
    return false;
  } finally {
    rmSync(probe, { force: true });
  }
}
