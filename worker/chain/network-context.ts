// What the jobs that watch a network are given, and what they give back.
import type { Asset } from "../../schemas/money/assets.ts";
import type { EventSink, Leases } from "../../store/index.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import type { ChainReader } from "./chain-reader.ts";
import type { Tokens } from "./tokens.ts";

export interface ChainWatcherDependencies extends Pick<WorkerDependencies, "database" | "feed" | "assets" | "log"> {
  eventSink: EventSink;
  leases: Leases;
  /** The RPC URL of each network, keyed by its CAIP-2 id. */
  rpcUrls: Map<string, string>;
  /** The most requests a second to one node. */
  rpcRate: number;
  /** The user's own assets, beside the built-in ones. */
  ownAssets: Asset[];
}

export interface NetworkContext extends ChainWatcherDependencies {
  network: string;
  reader: ChainReader;
  tokens: Tokens;
  isOnDuty(): boolean;
}

export interface ChainWatcher {
  close(): Promise<void>;
}
