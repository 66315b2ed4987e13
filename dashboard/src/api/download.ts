import { type Parameters, send } from "./client.ts";

/** Saves an answer under the name that the server gives it. A plain link would not carry the key. */
export async function download(path: string, parameters: Parameters): Promise<void> {
  const response = await send(path, { parameters });
  const name = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "tollbook.csv";
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
