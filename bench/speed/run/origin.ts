// The https server behind both proxies. It writes its authority's certificate to the file that is named, and prints its address.
import { writeFileSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { createAuthority } from "../../../proxy/run/authority.ts";

const SMALL_BODY = '{"city":"Oslo","celsius":4}';
const MEBIBYTE = Buffer.alloc(2 ** 20, "x");

const authority = await createAuthority();
const context = await authority.contextFor(["localhost"]);
writeFileSync(process.argv[2] as string, authority.certificate);

const server = createServer({ SNICallback: (_name, use) => use(null, context) }, (request, response) => {
  const mebibytes = Number(request.url?.match(/^\/stream\/(\d+)$/)?.[1]);
  if (!mebibytes) return void response.setHeader("content-type", "application/json").end(SMALL_BODY);
  response.setHeader("content-type", "application/octet-stream");
  Readable.from(Array(mebibytes).fill(MEBIBYTE)).pipe(response);
});
// A connection must outlast the other sides' turns.
server.keepAliveTimeout = 0;
server.listen(0, "127.0.0.1", () => console.log(`https://localhost:${(server.address() as AddressInfo).port}`));
