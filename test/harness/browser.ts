import { existsSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { clockOffsetMs, shiftDate } from "./clock.ts";
import { has, onPath } from "./needs.ts";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const executablePath =
  onPath("chromium", "chromium-browser", "google-chrome") ?? [chromium.executablePath(), MAC_CHROME].find(existsSync);

export const hasBrowser = has(executablePath, "Chromium or Chrome");

/** It resolves no host name, so neither a page nor the browser itself can leave loopback. Its pages share our clock. */
export async function openBrowser(): Promise<Browser> {
  const browser = await chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
  });
  const newPage = browser.newPage.bind(browser);
  browser.newPage = async (options) => {
    const page = await newPage(options);
    if (clockOffsetMs() !== 0) await page.addInitScript(shiftDate, clockOffsetMs());
    return page;
  };
  return browser;
}
