// Reaching a service at start-up, without ever showing its password.
import pRetry from "p-retry";
import { messageOf, OperatorError } from "../schemas/basics/errors.ts";

/** A service that starts alongside Tollbook gets this long. */
const TIMEOUT_MS = 5000;

interface ServiceAddress {
  origin: string;
  host: string;
  username: string;
  password: string;
  path: string;
  query: URLSearchParams;
  /** Takes the password out of a message. */
  scrub(text: string): string;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A bare percent sign stands for itself.
    return text;
  }
}

export function parseServiceUrl(text: string): ServiceAddress {
  const url = new URL(text);
  const { host, searchParams: query } = url;
  const password = decoded(url.password) || query.get("password") || "";
  const spellings = [password, url.password].filter(Boolean);
  return {
    origin: `${url.protocol}//${host}`,
    host,
    username: decoded(url.username) || query.get("user") || "",
    password,
    path: url.pathname.replace(/^\/|\/$/g, ""),
    query,
    scrub: (message) => spellings.reduce((rest, spelling) => rest.replaceAll(spelling, "***"), message),
  };
}

/** `isRefusal`: the service answered and said no, so another try would not help. */
export async function connectWithRetry(
  service: string,
  setting: string,
  attempt: () => Promise<unknown>,
  isRefusal: (error: unknown) => boolean,
): Promise<void> {
  try {
    await pRetry(attempt, {
      retries: Number.POSITIVE_INFINITY,
      factor: 1,
      minTimeout: 250,
      maxRetryTime: TIMEOUT_MS,
      shouldRetry: ({ error }) => !isRefusal(error),
    });
  } catch (error) {
    throw new OperatorError(`cannot use ${service}; check ${setting} (${messageOf(error).trim()})`);
  }
}
