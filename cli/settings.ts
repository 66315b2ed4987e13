import { z } from "zod";
import { routeTemplateOf, thresholdsSchema } from "../rules/index.ts";
import { RATE_LIMITS } from "../schemas/access/key.ts";
import { describeIssues } from "../schemas/api/api-common.ts";
import { OperatorError } from "../schemas/basics/errors.ts";
import { isWholeNumber } from "../schemas/basics/text.ts";
import { originOf } from "../schemas/endpoints/endpoint.ts";
import { assetSchema } from "../schemas/money/custom-asset.ts";
import { networkId } from "../schemas/money/networks.ts";
import { jsonSetting, unknownMemberMessage } from "./json-setting.ts";

const wholeNumber = (least: number, most: number) =>
  z
    .string()
    .refine((text) => isWholeNumber(text, least, most), `must be a whole number from ${least} to ${most}`)
    .transform(Number);

/** `network=url`, comma-separated. A URL may hold an API key, so a fault names the entry's place and never its text. */
const rpcUrls = z.string().transform((text, context): Map<string, string> => {
  const urls = new Map<string, string>();
  for (const [index, entry] of text.split(",").entries()) {
    if (entry.trim() === "") continue;
    const [, name = "", url = ""] = /^([^=]*)=\s*(\S+)\s*$/.exec(entry) ?? [];
    const network = networkId(name);
    let fault: string | undefined;
    if (!/^(eip155:\d+|solana:\w{32})$/.test(network))
      fault = "must be an EVM or Solana network and its URL, as in eip155:8453=https://…";
    else if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) fault = "must have an http or https URL";
    else if (urls.has(network)) fault = `names ${network} a second time`;
    if (fault) {
      context.addIssue(`entry ${index + 1} ${fault}`);
      return z.NEVER;
    }
    urls.set(network, url);
  }
  return urls;
});

/** It may hold a password, so a fault never quotes it. */
const serviceUrl = (...schemes: string[]) =>
  z
    .string()
    .refine(
      (text) => URL.canParse(text) && schemes.includes(new URL(text).protocol.slice(0, -1)) && !text.includes("#"),
      `must be a URL that starts with ${schemes.join(":// or ")}://, with any @, /, ? or # in its password percent-encoded`,
    )
    .refine((text) => !/\/\/[^/?]*[/?].*@/.test(text), "must have any / or ? in its password percent-encoded");

const settingsSchema = z.object({
  TOLLBOOK_HOST: z.string().default("127.0.0.1"),
  TOLLBOOK_PORT: wholeNumber(0, 65_535).default(8787),
  TOLLBOOK_OWNER_KEY: z
    .string()
    .regex(/^[!-~]+$/, "must be printable ASCII with no spaces")
    .optional(),
  TOLLBOOK_RATE_LIMIT: wholeNumber(1, 1e9).default(RATE_LIMITS.other),
  TOLLBOOK_PUBLIC_RATE_LIMIT: wholeNumber(1, 1e9).default(RATE_LIMITS.public),
  TOLLBOOK_DATA_DIR: z.string().default(".tollbook"),
  TOLLBOOK_CLICKHOUSE_URL: serviceUrl("http", "https").optional(),
  TOLLBOOK_CLICKHOUSE_CLUSTER: z.string().optional(),
  TOLLBOOK_QUERY_MIB: wholeNumber(16, 2 ** 20).optional(),
  TOLLBOOK_REDIS_URL: serviceUrl("redis", "rediss").optional(),
  TOLLBOOK_QUEUE_MIB: wholeNumber(1, 2 ** 20).default(1024),
  TOLLBOOK_WORKER_PORT: wholeNumber(0, 65_535).optional(),
  TOLLBOOK_RETENTION_DAYS: wholeNumber(1, 36_500).optional(),
  TOLLBOOK_ASSETS: jsonSetting.pipe(z.array(assetSchema)).default([]),
  TOLLBOOK_RPC_URLS: rpcUrls.optional(),
  TOLLBOOK_RPC_RATE: wholeNumber(1, 100_000).default(50),
  TOLLBOOK_ROUTE_TEMPLATES: z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .refine(
      (templates) => templates.every((each) => originOf(each) !== ""),
      "must be URLs, as in https://api.example.com/city/:name",
    )
    .transform((templates) => templates.map(routeTemplateOf))
    .default([]),
  TOLLBOOK_WEBHOOK_HOSTS: z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .default([]),
  TOLLBOOK_PUBLIC_URL: serviceUrl("http", "https")
    .transform((url) => url.replace(/\/+$/, ""))
    .optional(),
  TOLLBOOK_THRESHOLDS: jsonSetting.pipe(thresholdsSchema).prefault("{}"),
});

export type Settings = z.infer<typeof settingsSchema>;

/** An empty variable counts as unset, which is how Compose passes one that is. */
export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.entries(env).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : []));
  const parsed = settingsSchema.safeParse(Object.fromEntries(given), { error: unknownMemberMessage });
  if (!parsed.success) throw new OperatorError(describeIssues(parsed.error));
  return parsed.data;
}
