import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { CENT } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import type { ReachableTollbook } from "../harness/tollbook.ts";

const endpoint = "https://api.example.com/report";
const ODD = "天気\u001b[2J\n\u202e";

let server: ReachableTollbook;

async function run(...args: string[]) {
  const child = spawnTollbook(args, { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey });
  return { code: (await child.exited).code, stdout: child.stdout(), stderr: child.stderr() };
}
const json = async (...args: string[]) => JSON.parse((await run(...args, "--json")).stdout);

async function ask(agentId: string, more = {}) {
  const body = { endpoint, agentId, holdId: randomUUID(), offers: [CENT], ...more };
  return (await server.request("POST", "/v1/advice", { body })).body;
}

beforeAll(async () => {
  server = await joinTollbook();
  await server.request("PUT", "/v1/budgets/tags/team/sales", { body: { approveAboveUsd: "0.005" } });
});
afterAll(() => server.stop());
const tags = { team: "sales" };

test("a threshold is a budget by itself, outlasts other changes, and is lifted by none", async () => {
  const set = (...options: string[]) => run("budget", "set", "analyst", ...options);
  expect((await set("--approve-above", "0")).stdout).toMatch(/APPROVAL ABOVE.*\nanalyst +live +- +\$0\.00 /);
  expect((await set("--approve-above", "none")).stderr).toContain("a budget needs");
  expect((await set("--approve-above", "lots")).stderr).toContain("It must be dollars");
  await set("--per-day", "2");
  expect(await json("budget", "show", "analyst")).toMatchObject({ approveAboveUsd: "0", perDayUsd: "2" });
  expect((await set("--approve-above", "none")).stdout).toMatch(/^(?!.*APPROVAL).*\nanalyst /);
});

test("an approved payment goes through, and cannot be decided again", async () => {
  const { id } = (await ask("buyer", { tags })).approval;
  const listed = await run("approvals", "--status", "pending", "--agent", "buyer", "--tag", "team=sales");
  expect(listed.stdout).toMatch(new RegExp(`^${id} +pending +\\$0\\.01 .* buyer +${endpoint} .*team=sales$`, "m"));
  expect((await run("approvals", "approve", id)).stdout).toContain(`Approved $0.01 by buyer for ${endpoint}`);
  expect((await ask("buyer", { tags })).decision).toBe("pay");
  const again = await run("approvals", "reject", id);
  expect(again).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("is used already") });
  expect((await run("approvals", "--status", "pending", "--agent", "buyer")).stderr).toContain("no pending approval");
  expect((await run("approvals", "approve", "nothing")).stderr).toContain("there is no such approval");
});

test("a rejected agent is told the note, and nobody's text can steer the terminal", async () => {
  const question = { tags, operation: ODD, offers: [{ ...CENT, payTo: ODD }] };
  const { id } = (await ask("writer", question)).approval;
  const rejected = await run("approvals", "reject", id, "--note", `Too dear ${ODD}.`);
  expect((await ask("writer", question)).deniedBy).toMatchObject({
    code: "approval_rejected",
    message: expect.stringContaining("Too dear"),
  });
  const { stdout } = await run("approvals", "list", "--agent", "writer");
  expect(stdout).toMatch(/^ID .*\n\w+ +rejected .*天気.*Too dear 天気.*\n$/);
  expect((stdout + rejected.stdout).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});
