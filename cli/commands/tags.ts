import type { Tags } from "../../schemas/api/api-types.ts";
import type { TagUsage } from "../../schemas/payments/tag-schemas.ts";
import { createClient, tagQuery } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { type ListOptions, readList, showList } from "./list.ts";

const SHOWN_VALUES = 5;

function commonestOf({ values }: TagUsage): string {
  const shown = values.slice(0, SHOWN_VALUES).map(({ value, payments }) => `${value} (${payments})`);
  return [...shown, ...(values.length > SHOWN_VALUES ? ["…"] : [])].join(", ");
}

const COLUMNS: Column<TagUsage>[] = [
  { title: "KEY", cell: ({ key }) => key },
  { title: "PAYMENTS", cell: ({ payments }) => payments, right: true },
  { title: "COMMONEST VALUES", cell: commonestOf },
];

export async function listTags(options: ListOptions & { agent?: string; tag?: Tags }): Promise<void> {
  const { from, to, agent: agentId } = options;
  const filter = { from, to, agentId, ...tagQuery(options.tag) };
  const page = await readList<TagUsage>(createClient(options), "/v1/tags", filter, options);
  await showList(options, page, (keys) => formatTable(keys, COLUMNS), "no payment of that time has a tag");
}
