import type { Asset } from "../../../schemas/money/assets.ts";
import type { ChainReader } from "../chain-reader.ts";
import { tokensOf } from "../tokens.ts";
import { createQueryBuilder } from "./authorization-query.ts";
import { checkAuthorization } from "./check-authorization.ts";
import { createRpc } from "./rpc.ts";
import { describeRpcError } from "./rpc-errors.ts";
import { createScanner } from "./scan-transfers.ts";
export function createEvmReader(
  network: string,
  url: string,
  ownAssets: Asset[],
  pace: () => Promise<unknown>,
): ChainReader {
  const rpc = createRpc(network, url, pace);
  return {
    tip: rpc.tip,
    blockHash: async (number) => (await rpc.block(number)).hash,
    buildQuery: createQueryBuilder(network, ownAssets),
    check: (query, { head }, search) => checkAuthorization(rpc, query, head, search),
    scan: createScanner(rpc, network, tokensOf(network, ownAssets)),
    describeError: describeRpcError,
    close: rpc.close,
  };
}
