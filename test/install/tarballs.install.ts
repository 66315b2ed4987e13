import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { emptyFolder, install, ROOT, readManifest, run } from "./project.ts";
import { testServing } from "./serving.ts";

const [packed, serverProject, sdkProject] = [await emptyFolder(), await emptyFolder(), await emptyFolder()];
const [server, sdk] = [await readManifest(ROOT), await readManifest(join(ROOT, "sdk"))];
const serverTarball = join(packed, `tollbook-${server.version}.tgz`);
const sdkTarball = join(packed, `tollbook-sdk-${sdk.version}.tgz`);

beforeAll(async () => {
  // Packing the root runs `prepare`, which builds the SDK too.
  await run(ROOT, "npm", "pack", "--pack-destination", packed);
  await run(ROOT, "npm", "pack", "--pack-destination", packed, "./sdk");
  await Promise.all([install(serverProject, serverTarball), install(sdkProject, sdkTarball)]);
});

describe("tollbook, installed from its tarball", () => testServing(serverProject));

describe("@tollbook/sdk, installed from its tarball", () => {
  const installed = join(sdkProject, "node_modules/@tollbook/sdk");
  const entries = Object.keys(sdk.exports).filter((entry) => entry !== "./package.json");

  test("it brings no other package", async () => {
    const { packages } = JSON.parse(await readFile(join(sdkProject, "package-lock.json"), "utf8"));
    expect(Object.keys(packages)).toEqual(["", "node_modules/@tollbook/sdk"]);
  });

  test("it holds the build, a README and the project's licence", async () => {
    expect((await readdir(installed)).sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
    expect(await readFile(join(installed, "LICENSE"), "utf8")).toBe(await readFile(join(ROOT, "LICENSE"), "utf8"));
  });

  test.each(entries)("%s has the same exports as ESM and as CommonJS", async (entry) => {
    const name = JSON.stringify(sdk.name + entry.slice(1));
    const script = `import(${name}).then((esm) => console.log(JSON.stringify([esm, require(${name})].map(Object.keys))))`;
    const [esm, commonJs] = JSON.parse(await run(sdkProject, process.execPath, "--eval", script));
    expect(esm).not.toEqual([]);
    expect(commonJs.sort()).toEqual(esm.sort());
  });

  test("publint has no error or warning", async () => {
    const tarball = new Uint8Array(await readFile(sdkTarball)).buffer;
    expect((await publint({ pack: { tarball }, level: "warning" })).messages).toEqual([]);
  });

  test("are-the-types-wrong finds no problem in any entry, under any module resolution", async () => {
    const analysis = await checkPackage(createPackageFromTarballData(new Uint8Array(await readFile(sdkTarball))));
    expect(analysis).toMatchObject({ types: { kind: "included" }, problems: [] });
    expect(Object.keys(analysis.entrypoints)).toEqual(expect.arrayContaining(entries));
  });
});

test("the lockfile holds no address, so it works with any registry", async () => {
  expect(await readFile(join(ROOT, "pnpm-lock.yaml"), "utf8")).not.toMatch(/\btarball:|^\s*resolution:.*:\/\//m);
});
