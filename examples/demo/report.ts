// What the demo prints. Every figure in it was read from Tollbook, from the token or from an answer.
import { stripVTControlCharacters, styleText } from "node:util";
import type { Outcome } from "../../schemas/api/api-types.ts";
import { toUnits, toUsd } from "../economy/token.ts";
import { ROUNDS } from "./agent.ts";
import { API_PLANS } from "./apis.ts";
import type { ApprovedCall } from "./approval.ts";
import { agrees, areRight, type Books, type Line } from "./books.ts";
import { type Phase, RIVALS } from "./failover.ts";
import { DAYS } from "./history/calls.ts";
import type { History } from "./history.ts";
import type { Server } from "./server.ts";

type Style = Parameters<typeof styleText>[0];

const hasColours = process.stdout.isTTY && process.stdout.hasColors();
const paint = (style: Style, text: string): string => (hasColours ? styleText(style, text) : text);
const faint = (text: string): string => paint("dim", text);
const percent = (share: number): string => `${Math.round(share * 100)}%`;
/** Exact, with at least two decimals. */
const money = (usd: string): string => `$${usd.includes(".") ? usd.replace(/\.\d$/, "$&0") : `${usd}.00`}`;

const MARKS: Record<Outcome, string> = {
  delivered: paint("green", "●"),
  failed: paint("yellow", "○"),
  paid_not_delivered: paint("red", "$"),
  declined: faint("·"),
  in_doubt: "?",
  pending: "?",
};

function table(rows: string[][]): string[] {
  const widthOf = (cell = ""): number => stripVTControlCharacters(cell).length;
  const columnWidth = (column: number): number => Math.max(...rows.map((row) => widthOf(row[column])));
  return rows.map((row) =>
    row.map((cell, column) => cell + " ".repeat(columnWidth(column) - widthOf(cell))).join("   "),
  );
}

const section = (title: string, lines: string[]): string =>
  ["", paint("bold", title), ...lines.map((line) => `  ${line}`.trimEnd())].join("\n");

export function introduction(): string {
  return section("Tollbook: an agent that remembers whom not to pay", [
    `An agent calls three paid APIs ${ROUNDS} times each. The x402 client, middleware and`,
    "facilitator are the official ones, and the signatures are real. The USDC lives",
    "in memory: nothing leaves this machine.",
    "",
    ...table(API_PLANS.map(({ path, price, character }) => [path, price, faint(character)])),
    "",
    `${MARKS.delivered} delivered   ${MARKS.failed} failed, not charged   ` +
      `${MARKS.paid_not_delivered} paid, not delivered   ${MARKS.declined} declined`,
  ]);
}

export function whatItPaid(title: string, { lines, totals }: Books): string {
  const sums = ({ spendUsd, wastedUsd }: Books["totals"]): string[] => [
    money(spendUsd),
    wastedUsd === "0" ? faint("-") : paint("red", money(wastedUsd)),
  ];
  return section(
    title,
    table([
      ["", `calls 1 to ${ROUNDS}`, "spent", "wasted"].map(faint),
      ...lines.map((line) => [line.api.path, line.outcomes.map((each) => MARKS[each]).join(" "), ...sums(line.totals)]),
      ["total", "", ...sums(totals)],
    ]),
  );
}

function lesson({ api, insight }: Line): string[] {
  const { outcomes, interactionCount, reliability, cost } = insight;
  return [
    api.path,
    `${outcomes.delivered} of ${interactionCount}`,
    `${percent(reliability.score).padStart(4)} ${faint(`(${percent(reliability.low)} to ${percent(reliability.high)})`)}`,
    cost.perDeliveredUsd === null ? faint("-") : money(cost.perDeliveredUsd),
  ];
}

export function whatItLearned({ lines }: Books): string {
  const heading = ["", "delivered", "chance of the next", "cost of an answer"].map(faint);
  return section("What it learned", table([heading, ...lines.map(lesson)]));
}

const wrap = (text: string): string[] => (text.match(/\S.{0,73}(?=\s|$)|\S+/g) ?? []).map(String);

export function whereItStopped(remembering: Books, forgetful: Books): string {
  const stops = [...remembering.run.stops].flatMap(([api, { round, error }]) => [
    `${api.path}, at call ${round}, before anything was signed:`,
    ...(error.advice.deniedBy ? [error.advice.deniedBy] : []).flatMap(({ code, message }) =>
      wrap(`${code}: ${message}`).map((line) => `  ${faint(line)}`),
    ),
  ]);
  const [now, before] = [remembering.totals, forgetful.totals];
  const saved = money(toUsd(toUnits(before.spendUsd) - toUnits(now.spendUsd)));
  return section("Where it stopped paying", [
    ...(stops.length > 0 ? stops : ["Nowhere."]),
    "",
    `Memory saved ${paint("green", saved)} of ${money(before.spendUsd)}. ` +
      `The agent got ${now.outcomes.delivered} answers with it and ${before.outcomes.delivered} without.`,
  ]);
}

export function howItAsked({ approveAboveUsd, asked, decided, paid, answer }: ApprovedCall): string {
  const { endpoint, usd, status } = asked.approval;
  return section("A dear call waits for a person", [
    `A third agent must ask above ${money(approveAboveUsd)}. The demo answers in the owner's place.`,
    "",
    ...table([
      ["approval", "", "spent"].map(faint),
      [status, `${new URL(endpoint).pathname} costs ${money(usd)}, so the agent waits`, money(asked.spentUsd)],
      [decided.status, `the owner says "${decided.decision?.note}"`],
      [paid.approval.status, `it pays, and gets "${answer}"`, money(paid.spentUsd)],
    ]),
  ]);
}

export function howItChose(phases: Phase[]): string {
  const all = phases.flatMap(({ answeredBy }) => answeredBy);
  const countsOf = ({ answeredBy }: Phase): string[] =>
    RIVALS.map(({ path }) => `${answeredBy.filter((seller) => seller === path).length || faint("-")}`);
  return section("Its best seller goes down, and comes back", [
    "A fourth agent gives buyOne three sellers of one thing. Who answered:",
    "",
    ...table([
      ["", ...RIVALS.map(({ path, price }) => `${path} ${price}`)].map(faint),
      ...phases.map((phase) => [phase.title, ...countsOf(phase)]),
    ]),
    "",
    `It got ${all.filter(Boolean).length} of ${all.length} answers.`,
  ]);
}

export function audit(allBooks: Books[]): string {
  const rows = allBooks.flatMap(({ run, checks }) =>
    checks.map((check, index) => [
      index === 0 ? run.agentId : "",
      check.account,
      money(check.booksUsd),
      money(check.tokenUsd),
      agrees(check) ? paint("green", "✓") : paint("red", "✗"),
    ]),
  );
  return section("Are the books right?", [
    ...table([["", "", "Tollbook", "token"].map(faint), ...rows]),
    "",
    allBooks.every(areRight)
      ? "The books equal the token's balances."
      : paint("red", "The books are wrong: a sum differs, or a call is missing, doubled or unresolved."),
  ]);
}

export function whatIsSimulated({ payments, refundedMonth }: History): string {
  return section(`A simulated history of ${DAYS} days`, [
    `To fill the dashboard, the demo added ${payments.toLocaleString("en-US")} made-up payments on example.com`,
    "hosts. All that shows as live money is simulated. The signed payments above",
    "are under test money, as with-memory, without-memory, with-approval and",
    "with-failover.",
    `The month ${refundedMonth} is closed, and one of its payments was refunded afterwards.`,
  ]);
}

export function whatNext({ url, apiKey }: Server, { run }: Books): string {
  const curl = (path: string): string => `curl -H "$AUTH" "${url}${path}"`;
  return [
    section("Ask the API, in another terminal", [
      `AUTH="Authorization: Bearer ${apiKey}"`,
      curl("/v1/summary?groupBy=tag.customer"),
      curl("/v1/payments?outcome=paid_not_delivered&limit=1"),
      curl(`/v1/insights?endpoint=${run.apis.at(-1)?.endpoint}`),
      `Every route is at ${url}/docs`,
    ]),
    section("Open the dashboard, signed in", [
      paint("cyan", `${url}/#key=${apiKey}`),
      "",
      ...table([
        ["Overview", 'Under "Needs attention", block the largest loss and get a refund.'],
        ["Endpoints", "alpha.example.com keeps the money. See what to use instead."],
        ["Agents", "designer has nearly used today's budget. Raise it."],
        ["Budgets", "The customer initech has reached its limit. See what it bought."],
        ["Statements", "The late refund is an adjustment in this month's preview."],
        ["Selling", "See which of two prices earns more per 1,000 challenges."],
      ]),
      "",
      "Ctrl-C stops the server and deletes the demo's data.",
    ]),
  ].join("\n");
}
