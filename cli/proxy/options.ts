import { tagsOfFlags } from "../../proxy/tags.ts";
import type { ProxyLabels } from "../../proxy/tracers.ts";
import { ADVICE_CODES, type AdviceCode } from "../../schemas/api/api-types.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { isWholeNumber } from "../../schemas/basics/text.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import type { Labels } from "../../sdk/src/core.ts";
import type { TollbookOptions } from "../../sdk/src/options.ts";
import { type ClientOptions, createClient, parseHttpUrl } from "../client.ts";

/** The part of the command line that `proxy` and `run` share, as it was typed. */
export interface TracingFlags extends ClientOptions, Labels {
  timeout: string;
  agent?: string;
  tag?: string[];
  denyOn?: string;
  onUnavailable?: string;
  adviceTimeout?: string;
  approvalTimeout?: string;
}

export interface ProxyFlags extends TracingFlags {
  target: string;
  side?: string;
  host: string;
  port: string;
  origin?: string;
  preserveHost?: boolean;
}

export interface TracingOptions {
  timeoutMs: number;
  labels: ProxyLabels;
  sdk: TollbookOptions;
}

export interface ProxyOptions extends TracingOptions {
  target: URL;
  side: "buyer" | "seller";
  host: string;
  port: number;
  origin?: URL;
  preserveHost: boolean;
}

const FLAGS_OF = {
  buyer: ["agent", "denyOn", "onUnavailable", "adviceTimeout", "approvalTimeout"],
  seller: ["origin", "preserveHost"],
} as const;

function wholeNumber(text: string, flag: string, least: number, most: number): number {
  if (isWholeNumber(text, least, most)) return Number(text);
  throw new OperatorError(`${flag} must be a whole number from ${least} to ${most}`);
}

function oneOf<Word extends string>(text: string, flag: string, words: readonly Word[]): Word {
  if (words.includes(text as Word)) return text as Word;
  throw new OperatorError(`${flag} takes ${words.join(", ")}; not "${text}"`);
}

function baseUrlOf(text: string, flag: string): URL {
  const url = parseHttpUrl(text, flag);
  if (url.search || url.hash) throw new OperatorError(`${flag} must not hold a query or fragment`);
  return url;
}

/** A flag of the other side's is refused: ignoring `--agent` would leave a budget unenforced. */
function sideOf(flags: ProxyFlags): ProxyOptions["side"] {
  const given = (side: keyof typeof FLAGS_OF) => FLAGS_OF[side].find((name) => flags[name] !== undefined);
  const side = oneOf(flags.side ?? (given("buyer") ? "buyer" : "seller"), "--side", ["buyer", "seller"]);
  const other = side === "buyer" ? "seller" : "buyer";
  const stray = given(other)?.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  if (stray) throw new OperatorError(`--${stray} is only for --side ${other}`);
  return side;
}

const codesIn = (text: string): AdviceCode[] =>
  text === "none" ? [] : (text.match(/[^\s,]+/g) ?? []).map((code) => oneOf(code, "--deny-on", ADVICE_CODES));

export function readTracingOptions(flags: TracingFlags): TracingOptions {
  const { capability, variant, denyOn, onUnavailable, adviceTimeout, approvalTimeout = "0" } = flags;
  if (flags.agent === "") throw new OperatorError("--agent must not be empty");
  const options: TracingOptions = {
    timeoutMs: wholeNumber(flags.timeout, "--timeout", 1, DAY),
    labels: { capability, variant, tags: tagsOfFlags(flags.tag) },
    sdk: {
      url: flags.url,
      apiKey: flags.key,
      agentId: flags.agent,
      denyOn: denyOn === undefined ? undefined : codesIn(denyOn),
      onUnavailable:
        onUnavailable === undefined ? undefined : oneOf(onUnavailable, "--on-unavailable", ["pay", "deny"] as const),
      adviceTimeoutMs: adviceTimeout === undefined ? undefined : wholeNumber(adviceTimeout, "--advice-timeout", 1, DAY),
      approvalTimeoutMs: wholeNumber(approvalTimeout, "--approval-timeout", 0, DAY),
    },
  };
  // It refuses a bad URL or a missing key in the words of every other command.
  createClient(flags);
  return options;
}

export function readOptions(flags: ProxyFlags): ProxyOptions {
  const { host, origin } = flags;
  // Node takes an empty host to mean every interface.
  if (!host.trim()) throw new OperatorError("--host must not be empty");
  return {
    target: baseUrlOf(flags.target, "--target"),
    side: sideOf(flags),
    host,
    port: wholeNumber(flags.port, "--port", 0, 65_535),
    origin: origin === undefined ? undefined : baseUrlOf(origin, "--origin"),
    preserveHost: !!flags.preserveHost,
    ...readTracingOptions(flags),
  };
}
