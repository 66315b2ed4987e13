// Set SCREENSHOTS to a folder to keep a picture of each screen in each theme and size.
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { sendHistory } from "../../examples/demo/history.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { CENT } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { SCREENS } from "./screens.ts";

const DESKTOP = { width: 1360, height: 900 };
const PHONE = { width: 360, height: 740 };

/** Runs in the page. */
async function seriousFindings(options) {
  const { violations } = await window.axe.run({ ...options, resultTypes: ["violations"] });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes: [first] }) => `${id}: ${first.html} ${first.failureSummary}`);
}

/** Runs in the page. It finds what is too wide, a value that is hidden, and an amount that its box cuts off. */
function layoutFaults() {
  const faults = [];
  for (const box of [document.documentElement, ...document.querySelectorAll(".table, dialog")])
    if (box.scrollWidth > box.clientWidth) faults.push(`scrolls sideways: ${box.textContent.slice(0, 60)}`);
  for (const cell of document.querySelectorAll("td"))
    if (cell.textContent && !cell.checkVisibility()) faults.push(`hidden: ${cell.textContent}`);
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode;
    for (const { 0: amount, index } of text.data.matchAll(/\$[\d,.]*\d/g)) {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + amount.length);
      const { left, right, width } = range.getBoundingClientRect();
      for (let box = text.parentElement; box && width > 0; box = box.parentElement) {
        const room = box.getBoundingClientRect();
        const clips = getComputedStyle(box).overflowX !== "visible";
        if (clips && (left < room.left - 1 || right > room.right + 1)) faults.push(`cut off: ${amount}`);
      }
    }
  }
  return faults;
}

/** Runs in the page. It notes the controls that Tab has yet to reach, and returns how many there are. */
function watchFocus() {
  const CONTROL = "a[href], button, input, select, textarea, summary, [tabindex='0']";
  const within = document.querySelector("dialog[open]") ?? document.body;
  const controls = [...within.querySelectorAll(CONTROL)].filter((each) => !each.disabled && each.checkVisibility());
  const unreached = new Set(controls);
  const looksClickable = (each) => getComputedStyle(each).cursor === "pointer";
  const mouseOnly = [...within.querySelectorAll("*")].filter(
    (each) =>
      looksClickable(each) &&
      !looksClickable(each.parentElement) &&
      !each.closest(CONTROL) &&
      !each.querySelector(CONTROL),
  );
  // Each press of Tab looks at the control that it is about to leave.
  window.onkeydown = () => {
    const { outlineStyle, outlineWidth } = getComputedStyle(document.activeElement);
    if (outlineStyle !== "none" && outlineWidth !== "0px") unreached.delete(document.activeElement);
  };
  window.notByKeyboard = () =>
    [...unreached, ...mouseOnly].filter((each) => each.isConnected).map((each) => each.outerHTML.slice(0, 200));
  return controls.length;
}

describe.runIf(hasBrowser)("every screen", () => {
  let [server, browser, signedIn, signedOut] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook(), openBrowser()]);
    await sendHistory(server.url, server.apiKey);
    const until = new Date(Date.now() + 86_400_000).toISOString();
    await server.request("PUT", "/v1/budgets/*", { body: { perMonthUsd: "1234567.891", totalUsd: "25000" } });
    await server.request("POST", "/v1/policies", { body: { effect: "block", agentId: "designer", until } });
    await server.advise({ endpoint: "https://a.example.com/", agentId: "researcher", offers: [CENT], holdId: "open" });
    [signedIn, signedOut] = await Promise.all([browser.newPage(), browser.newPage()]);
    await Promise.all([signedIn.goto(`${server.url}/#key=${server.apiKey}`), signedOut.goto(server.url)]);
    await Promise.all([signedIn.evaluate(axe.source), signedOut.evaluate(axe.source)]);
  }, 120_000);
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  test("that the navigation links to is in the list", async () => {
    await signedIn.getByRole("navigation").waitFor();
    const paths = await signedIn.locator("nav a").evaluateAll((links) => links.map(({ hash }) => hash.slice(1)));
    expect(SCREENS.map(({ path }) => path)).toEqual(expect.arrayContaining(paths));
  });

  test.for(SCREENS)("$name suits a keyboard, a screen reader, both themes and a phone", async (screen) => {
    const page = screen.isSignedOut ? signedOut : signedIn;
    const nextFrames = () =>
      page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    async function show(size, colorScheme) {
      await Promise.all([page.setViewportSize(size), page.emulateMedia({ colorScheme })]);
      await nextFrames();
    }
    async function photograph(name) {
      const folder = process.env.SCREENSHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}-${screen.name}.png`), fullPage: true });
    }

    await page.goto(`${server.url}/#${typeof screen.path === "string" ? screen.path : await screen.path(server)}`);
    await show(DESKTOP, "light");
    await page.waitForFunction(() => document.querySelector("h1") && !document.querySelector(".loading"));
    if (screen.press) await page.getByRole("button", { name: screen.press, exact: true }).first().press("Enter");
    expect(await page.locator(".trouble").allTextContents()).toEqual([]);
    expect.soft(await page.evaluate(seriousFindings, {}), "light").toEqual([]);
    await photograph("desktop-light");
    await show(DESKTOP, "dark");
    await photograph("desktop-dark");

    // A date has a stop for each of its parts, and the browser has one of its own.
    const controls = await page.evaluate(watchFocus);
    expect(controls).toBeGreaterThan(0);
    const unreached = () => page.evaluate(() => window.notByKeyboard());
    for (let stops = 0; stops < controls + 40 && (await unreached()).length > 0; stops += 10)
      await Promise.all(Array.from({ length: 10 }, () => page.keyboard.press("Tab")));
    expect.soft(await unreached(), "not reached by Tab with a visible focus").toEqual([]);

    await page.evaluate(() => scrollTo(0, 0));
    await show(PHONE, "dark");
    await expect.poll(() => page.evaluate(layoutFaults)).toEqual([]);
    expect.soft(await page.evaluate(seriousFindings, {}), "dark, on a phone").toEqual([]);
    await photograph("phone-dark");
    await show(PHONE, "light");
    await photograph("phone-light");
    if (screen.press) await page.keyboard.press("Escape");
  });
});
