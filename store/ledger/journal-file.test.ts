import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { has, onPath } from "../../test/harness/needs.ts";
import { openJournalFile } from "./journal-file.ts";

const hold = (serial, project = "p") => ({ project, serial, agentId: "zoë\n", live: "0.01" });
const limitFiles = (bytes) => execFileSync("prlimit", [`--pid=${process.pid}`, `--fsize=${bytes}:`]);

async function start() {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-journal-"));
  const world = {
    firstFile: join(folder, "holds-journal-1.jsonl"),
    journal: await openJournalFile(folder),
    bytes: () => readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0),
    async reopen() {
      await world.journal.close();
      world.journal = await openJournalFile(folder);
      return world.journal.unsaved();
    },
  };
  onTestFinished(async () => {
    await world.journal.close();
    rmSync(folder, { recursive: true });
  });
  return world;
}

test("the files stay small while records keep coming, and lose none that is unsaved", async () => {
  const world = await start();
  for (let serial = 100; serial < 150; serial++) {
    const copied = await world.journal.unsaved();
    await Promise.all([world.journal.write([hold(serial)]), world.journal.write([hold(serial, "q")])]);
    await world.journal.markSaved(copied);
    expect(await world.journal.unsaved()).toEqual([hold(serial), hold(serial, "q")]);
  }
  expect(world.bytes()).toBeLessThan(400);
  const found = await world.reopen();
  expect(found).toEqual(expect.arrayContaining([hold(149), hold(149, "q")]));
  await world.journal.markSaved(found);
  expect(world.bytes()).toBe(0);
});

test.each(['[{"project":"p","ser', '[{"project":\0\0\0}]\n'])(
  "a last line that a crash cut is dropped: %j",
  async (tail) => {
    const world = await start();
    await world.journal.write([hold(1)]);
    appendFileSync(world.firstFile, tail);
    expect(await world.reopen()).toEqual([hold(1)]);
    await world.journal.write([hold(2)]);
    expect(await world.reopen()).toEqual([hold(1), hold(2)]);
  },
);

test("damage to an earlier line is refused, with the file and the line", async () => {
  const world = await start();
  writeFileSync(world.firstFile, "[]\n[{\n[]\n");
  await expect(world.reopen()).rejects.toThrow(`${world.firstFile} does not open: line 2 is damaged`);
});

test.runIf(has(onPath("prlimit"), "prlimit")).each([0, 20])(
  "a write with room for %i bytes fails and leaves nothing, and the next one works",
  async (room) => {
    const world = await start();
    await world.journal.write([hold(1)]);
    limitFiles(world.bytes() + room);
    const failed = world.journal.write([hold(2), hold(3)]).finally(() => limitFiles("unlimited"));
    await expect(failed).rejects.toThrow("the journal of holds cannot be written");
    await world.journal.write([hold(2)]);
    expect(await world.journal.unsaved()).toEqual([hold(1), hold(2)]);
    expect(await world.reopen()).toEqual([hold(1), hold(2)]);
  },
);
