// Reads the manual as a user does. A script whose first line is `// name.mjs` or `# name.py` is saved, each shell
// block is run, and a text block after one is what it must print. A block that cannot run here says why in a comment
// above it.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { freePort } from "../../examples/economy/loopback.ts";
import { spawnProgram, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { newAddress } from "../../examples/economy/token.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { hasPython, PYTHON_BIN } from "../languages/python.ts";

const ROOT = resolve(import.meta.dirname, "../..");
const pagesIn = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
const GUIDES = ["README.md", "docs/quickstart.md", ...pagesIn("docs/guides"), "docs/troubleshooting.md"];
const PAGES = [...GUIDES, ...pagesIn("docs/reference"), "sdk/README.md"];
const read = (page) => readFileSync(resolve(ROOT, page), "utf8");

const market = await openMarket();
const folder = mkdtempSync(join(tmpdir(), "tollbook-manual-"));
const background = [];
afterAll(async () => {
  await Promise.all([market.close(), ...background.map((child) => child.kill())]);
  rmSync(folder, { recursive: true });
});

const bin = join(folder, "node_modules/.bin");
for (const path of [bin, join(folder, "node_modules/@tollbook")]) mkdirSync(path, { recursive: true });
for (const name of ["@x402", "viem", "express"])
  symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
symlinkSync(join(ROOT, "sdk"), join(folder, "node_modules/@tollbook/sdk"));
writeFileSync(join(bin, "tollbook"), `#!/bin/sh\nexec node "${TOLLBOOK_BIN}" "$@"\n`, { mode: 0o755 });

const ports = { 8787: market.server.port, 4021: await freePort(), 4022: await freePort() };
const settings = {
  PATH: `${bin}:${PYTHON_BIN}:${process.env.PATH}`,
  TOLLBOOK_URL: market.server.url,
  TOLLBOOK_API_KEY: market.server.apiKey,
  FACILITATOR_URL: market.facilitatorUrl,
  PAY_TO: newAddress(),
};

function blocksOf(page) {
  const text = read(page).replace(/\b(8787|4021|4022)\b/g, (port) => ports[port]);
  return [...text.matchAll(/(<!-- not run: .+ -->\n\n)?^```(\w*)\n([\s\S]*?)^```$/gm)]
    .filter(([, excuse]) => !excuse)
    .map(([, , language, code]) => ({ language, code }));
}

async function runShell(code, expected = "") {
  if (code.endsWith("&\n")) {
    background.push(spawnProgram("bash", ["-c", `exec ${code.slice(0, -2)}`], settings, folder));
    return background.at(-1).waitForOutput(/\n/);
  }
  const child = spawnProgram("bash", ["-eo", "pipefail", "-c", code], settings, folder);
  expect((await child.exited).code, `${code}\n${child.output()}`).toBe(0);
  for (const line of expected.split("\n")) expect(child.output()).toContain(line.replace(/…$/, ""));
  // A reader takes a moment between two steps, in which events reach the books.
  await new Promise((resolve) => setTimeout(resolve, 1200));
}

test.for(PAGES.filter((page) => blocksOf(page).some(({ language }) => /^(sh|js|ts)$/.test(language))))(
  "every snippet of %s runs",
  async (page, { skip }) => {
    const blocks = blocksOf(page);
    skip(blocks.some(({ language }) => language === "python") && !hasPython());
    for (const [index, { language, code }] of blocks.entries()) {
      if (language === "sh")
        await runShell(
          code,
          blocks[index + 1]?.language === "text" && GUIDES.includes(page) ? blocks[index + 1].code : "",
        );
      if (!/^(js|ts|python)$/.test(language)) continue;
      const [, name] = /^(?:\/\/|#) (\w+\.(?:mjs|py))\n/.exec(code) ?? [];
      expect(
        blocks.some((block) => block.code.includes(`${language === "python" ? "python" : "node"} ${name}`)),
        `nothing runs:\n${code}`,
      ).toBe(true);
      writeFileSync(join(folder, name), code);
    }
  },
);

test("the snippets booked test money only", () =>
  eventually(async () =>
    expect(await market.server.summary()).toMatchObject({
      live: { payments: 0 },
      test: { refundedUsd: "0.01", revenueUsd: "0.01" },
    }),
  ));

test("every link leads somewhere", () => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...PAGES, "CONTRIBUTING.md"].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const path = file ? resolve(ROOT, dirname(page), file) : resolve(ROOT, page);
        return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README and the guides take under 5,000 words", () => {
  expect(
    GUIDES.map(read)
      .join(" ")
      .split(/[\s|]+/).length,
  ).toBeLessThan(5000);
});
