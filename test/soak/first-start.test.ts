import { statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openDisk } from "./disk.ts";

const disk = openDisk();
const canFill = disk.means === "tmpfs";
if (!canFill) {
  console.warn("A first start on a full disk is not tested: that needs the right to mount a tmpfs.");
  await disk.close();
}
afterAll(() => (canFill ? disk.close() : undefined));

test.runIf(canFill)("a first start on a nearly full disk is refused, and works once there is room", async () => {
  const settings = { TOLLBOOK_DATA_DIR: join(disk.folder, "data") };
  disk.fill();
  // Room for some of the tables' definitions, and not for all.
  const ballast = join(disk.folder, "ballast");
  truncateSync(ballast, statSync(ballast).size - 16_384);
  await expect(startTollbook(settings)).rejects.toThrow(`${settings.TOLLBOOK_DATA_DIR} is full`);

  disk.free();
  const server = await startTollbook(settings);
  onTestFinished(() => server.stop());
  await server.send(pastPayment({ endpoint: "/first" }).events);
  await eventually(async () => expect((await server.summary()).live.payments).toBe(1));
});
