import { type CreatedKey, KEY_PREFIX, type Key } from "../../schemas/access/key.ts";
import type { Tags } from "../../schemas/api/api-types.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { type ClientOptions, createClient, encodePathSegment } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { printable } from "../terminal.ts";
import { formatTags, formatTime } from "./format.ts";
import { readList } from "./list.ts";
import { printResult } from "./output.ts";

interface Options extends ClientOptions {
  json?: boolean;
  project?: string;
  role?: string;
  agent?: string;
  name?: string;
  tag?: Tags;
}

const COLUMNS: Column<Key>[] = [
  { title: "ID", cell: (key) => key.id },

  { title: "ROLE", cell: (key) => key.role },
  { title: "PROJECT", cell: (key) => key.project },
  { title: "AGENT", cell: (key) => key.agentId },
  { title: "TAGS", cell: ({ tags }) => formatTags(tags), optional: true },
  { title: "CREATED", cell: (key) => key.createdAt },
  { title: "LAST USED", cell: (key) => formatTime(key.lastUsedAt) },
  { title: "NAME", cell: (key) => key.name },
];

export async function listKeys(options: Options): Promise<void> {
  const page = await readList<Key>(createClient(options), "/v1/keys", { project: options.project }, { all: true });
  await printResult(options, page, () => formatTable(page.items, COLUMNS));
}

export async function createKey(options: Options): Promise<void> {
  const { role, project, agent: agentId, name, tag: tags } = options;
  const body = { role, project, agentId, name, tags };
  const made = await createClient(options).request<CreatedKey>("POST", "/v1/keys", { body });
  await printResult(
    options,
    made,
    () => `${formatTable([made], COLUMNS)}\n\nThe key, shown only this once: ${printable(made.key)}`,
  );
}

export async function revokeKey(id: string, options: Options): Promise<void> {
  // In a URL, the key would reach the log of any proxy on the way.
  if (id.startsWith(KEY_PREFIX))
    throw new OperatorError("give the key's id, not the key; `tollbook keys list` shows the ids");
  await createClient(options).request("DELETE", `/v1/keys/${encodePathSegment(id)}`);
  await printResult(options, { id, revoked: true }, () => `Revoked ${printable(id)}.`);
}
