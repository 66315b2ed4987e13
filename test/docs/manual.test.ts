// Reads the manual as a user does. A script whose first line is `// name.mjs` or `# name.py` is saved, and each shell
// block is run. A text block after one has lines that it must print, in which `…` stands for any text. In the
// reference, a shell block without one must print nothing. A block that cannot run here says why in a comment above it.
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
import { afterAll, describe, expect, test } from "vitest";
import { spawnProgram, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { newAddress } from "../../examples/economy/token.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { reservePort } from "../harness/ports.ts";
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
// The real one takes longer to start than most commands take to run.
writeFileSync(join(bin, "npx"), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });

const ports = { 8787: market.server.port, 4021: await reservePort(), 4022: await reservePort() };
const settings = {
  PATH: `${bin}:${PYTHON_BIN}:${process.env.PATH}`,
  TOLLBOOK_URL: market.server.url,
  TOLLBOOK_API_KEY: market.server.apiKey,
  FACILITATOR_URL: market.facilitatorUrl,
  PAY_TO: newAddress(),
};

function snippetsOf(page) {
  const text = read(page).replace(/\b(8787|4021|4022)\b/g, (port) => ports[port]);
  const blocks = [...text.matchAll(/(<!-- not run: .+ -->\n\n)?^```(\w*)\n([\s\S]*?)^```$/gm)].map(
    ([, excuse, language, code]) => ({ excuse, language, code }),
  );
  return blocks
    .map((block, index) => ({ ...block, prints: blocks[index + 1]?.language === "text" && blocks[index + 1].code }))
    .filter(({ excuse, language }) => !excuse && /^(sh|js|ts|python)$/.test(language));
}

const patternOf = (line) => new RegExp(line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", ".*"));

async function runShell(page, { code, prints }) {
  if (code.endsWith("&\n")) {
    background.push(spawnProgram("bash", ["-c", `exec ${code.slice(0, -2)}`], settings, folder));
    return background.at(-1).waitForOutput(/\n/);
  }
  const child = spawnProgram("bash", ["-eo", "pipefail", "-c", code], settings, folder);
  expect((await child.exited).code, `${code}\n${child.output()}`).toBe(0);
  if (prints) for (const line of prints.split("\n")) expect(child.output()).toMatch(patternOf(line));
  else if (!GUIDES.includes(page)) expect(child.output(), "the page does not say what this prints").toBe("");
  // A reader takes a moment between two steps, in which events reach the books.
  await market.server.caughtUp();
}

function saveScript({ language, code }, snippets) {
  const [, name] = /^(?:\/\/|#) (\w+\.(?:mjs|py))\n/.exec(code) ?? [];
  const command = `${language === "python" ? "python" : "node"} ${name}`;
  expect(
    snippets.some((snippet) => snippet.code.includes(command)),
    `nothing runs:\n${code}`,
  ).toBe(true);
  writeFileSync(join(folder, name), code);
}

/** What a page promises of work that the server or a seller does in the background, and what later steps rely on. */
const AFTER_STEP = {
  "node agent.mjs": async () =>
    expect((await market.server.get("/v1/alerts")).items).toContainEqual(
      expect.objectContaining({ type: "budget_spent" }),
    ),
  "curl -si": async () =>
    expect((await market.server.get("/v1/funnel", { groupBy: "variant" })).items).toContainEqual(
      expect.objectContaining({ key: "one-cent" }),
    ),
};

describe.for(PAGES.filter((page) => snippetsOf(page).length > 0))("%s", (page) => {
  const snippets = snippetsOf(page);
  const needsPython = snippets.some(({ language }) => language === "python");
  for (const [index, snippet] of snippets.entries()) {
    const isShell = snippet.language === "sh";
    const [command] = /^[a-z ]*/.exec(snippet.code);
    test(`snippet ${index + 1} ${isShell ? `runs: ${command}` : "is a script that the page runs"}`, async ({
      skip,
    }) => {
      skip(needsPython && !hasPython());
      if (!isShell) return saveScript(snippet, snippets);
      await runShell(page, snippet);
      for (const [start, check] of Object.entries(AFTER_STEP))
        if (snippet.code.startsWith(start)) await eventually(check, 30_000);
    });
  }
});

test("the README shows what the Python guide's commands print", () => {
  const [, session] = /^```console\n([\s\S]*?)^```$/m.exec(read("README.md"));
  for (const line of session.split("\n"))
    expect(read("docs/guides/python-agent.md")).toContain(line.replace(/^\$ /, "npx "));
});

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

test("every source file that a page names exists", () => {
  const missing = [...PAGES, "CONTRIBUTING.md"].flatMap((page) =>
    [...read(page).matchAll(/`(\w+\/[\w./-]+\.(?:ts|json|xml))`/g)]
      .filter(([, path]) => !existsSync(join(ROOT, path)))
      .map(([, path]) => `${page}: ${path}`),
  );
  expect(missing).toEqual([]);
});
