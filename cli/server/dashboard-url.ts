import type { Settings } from "../settings.ts";

/** A server listens on these to take every address, but no browser can open them. */
const ANY_ADDRESS = /^http:\/\/(0\.0\.0\.0|\[[0:]+\]):/;

/** Where the links in alerts begin. */
export const dashboardUrlOf = (settings: Settings, listeningUrl?: string): string =>
  settings.TOLLBOOK_PUBLIC_URL ??
  listeningUrl?.replace(ANY_ADDRESS, "http://localhost:") ??
  `http://127.0.0.1:${settings.TOLLBOOK_PORT}`;
