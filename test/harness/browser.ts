import { existsSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { has, onPath } from "./needs.ts";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const executablePath =
  onPath("chromium", "chromium-browser", "google-chrome") ?? [chromium.executablePath(), MAC_CHROME].find(existsSync);

export const hasBrowser = has(executablePath, "Chromium or Chrome");

/** It resolves no host name, so neither a page nor the browser itself can leave loopback. */
export const openBrowser = (): Promise<Browser> =>
  chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
  });
