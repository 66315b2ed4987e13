import { OperatorError } from "../../schemas/basics/errors.ts";
import { causeMessage, type Query } from "../client.ts";
import { createTransferClient, readJsonBody } from "../transfer/transfer-client.ts";
import type { ListOptions } from "./list.ts";
import { writeLines } from "./output.ts";

/** Writes a route's CSV as it arrives. `query` names the format. */
export async function writeCsv(options: ListOptions, path: string, query: Query): Promise<void> {
  const link = createTransferClient(options);
  const response = await link.request(path, undefined, query);
  if (!response.ok || !response.body || !response.headers.get("content-type")?.includes("csv")) {
    throw link.responseError(response.status, await readJsonBody(response));
  }
  const reader = response.body.getReader();
  const cutOff = (error: unknown): never => {
    throw new OperatorError(`the CSV was cut off (${causeMessage(error)}); run it again`);
  };
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  try {
    for (;;) {
      const { value } = await reader.read().catch(cutOff);
      if (!value) return;
      await writeLines(decoder.decode(value, { stream: true }));
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
