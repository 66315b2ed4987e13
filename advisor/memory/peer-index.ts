// What a project's endpoints say about each other: who shares a host, a recipient, a route or a capability.
import { LRUCache } from "lru-cache";
import { type Digest, learnFamily, type PeerGroup, type RouteTemplate, type Surroundings } from "../../rules/index.ts";
import { originOf } from "../../schemas/endpoints/endpoint.ts";

export interface Peer {
  endpoint: string;
  digest: Digest;
}

type GroupKind = "host" | "recipient" | "route" | "capability";

/** A group keeps only the endpoints that were paid most recently. */
const MAX_GROUP_SIZE = 64;
const MAX_WALLETS = 10_000;

export interface PeerIndex {
  /** `digest` is `null` for an endpoint that no payment says anything of any more. */
  update(endpoint: string, digest: Digest | null): void;
  digestOf(endpoint: string): Digest | null;
  surroundingsOf(endpoint: string, payTo: string | null): Omit<Surroundings, "shared">;
  withCapability(capability: string): string[];
}

export function createPeerIndex(templates: readonly RouteTemplate[]): PeerIndex {
  const peers = new Map<string, Peer>();
  const groups: Record<GroupKind, Map<string, Peer[]>> = {
    host: new Map(),
    recipient: new Map(),
    route: new Map(),
    capability: new Map(),
  };
  const firstCalls = { live: { delivered: 0, total: 0 }, test: { delivered: 0, total: 0 } };
  const deliveredAtByWallet = new LRUCache<string, number>({ maxSize: MAX_WALLETS, sizeCalculation: () => 1 });
  let dearestUsd = 0;

  const templateOf = (endpoint: string): RouteTemplate | undefined =>
    templates.find(({ pattern }) => pattern.test(endpoint));

  function countFirstCall({ testnet, first }: Digest, by: number): void {
    const counts = firstCalls[testnet ? "test" : "live"];
    counts.total += by;
    if (first.delivered) counts.delivered += by;
  }

  function join(kind: GroupKind, name: string | null | undefined, peer: Peer): void {
    if (!name) return;
    const members = groups[kind].get(name);
    if (!members) groups[kind].set(name, [peer]);
    else if (members.at(-1) !== peer) {
      const index = members.lastIndexOf(peer);
      if (index >= 0 || members.length >= MAX_GROUP_SIZE) members.splice(Math.max(index, 0), 1);
      members.push(peer);
    }
  }

  /** The group's other endpoints. Test money counts only where none of them has been paid live. */
  function membersOf(kind: GroupKind, name: string | null | undefined, except?: string): Peer[] {
    const all = (name && groups[kind].get(name)) || [];
    const others = all.filter((peer) => peer.endpoint !== except && peers.get(peer.endpoint) === peer);
    const live = others.filter(({ digest }) => !digest.testnet);
    return live.length > 0 ? live : others;
  }

  return {
    digestOf: (endpoint) => peers.get(endpoint)?.digest ?? null,
    withCapability: (capability) => (groups.capability.get(capability) ?? []).map(({ endpoint }) => endpoint),

    update(endpoint, digest) {
      const known = peers.get(endpoint);
      if (known) countFirstCall(known.digest, -1);
      if (!digest) return void peers.delete(endpoint);
      const peer = known ?? { endpoint, digest };
      peer.digest = digest;
      peers.set(endpoint, peer);
      countFirstCall(digest, 1);
      dearestUsd = Math.max(dearestUsd, digest.dearestUsd);
      const { wallet, at, delivered, payTo } = digest.last;
      if (delivered && wallet && at > (deliveredAtByWallet.get(wallet) ?? 0)) deliveredAtByWallet.set(wallet, at);
      join("host", originOf(endpoint), peer);
      join("recipient", payTo, peer);
      join("route", templateOf(endpoint)?.name, peer);
      join("capability", digest.capability, peer);
    },

    surroundingsOf(endpoint, payTo) {
      const origin = originOf(endpoint);
      const onHost = membersOf("host", origin, endpoint);
      const route = templateOf(endpoint)?.name;
      const family = route
        ? { name: route, members: membersOf("route", route, endpoint) }
        : learnFamily(endpoint, onHost);
      const ofRecipient = membersOf("recipient", payTo, endpoint).filter(({ digest }) => digest.last.payTo === payTo);
      const all: PeerGroup[] = [
        { kind: "recipient", name: payTo ?? "", members: ofRecipient },
        { kind: "host", name: origin, members: onHost },
        { kind: "family", name: "", members: [], ...family },
      ];
      return {
        firstCalls: firstCalls.live.total > 0 ? firstCalls.live : firstCalls.test,
        groups: all.filter(({ members }) => members.length > 0),
        lastDeliveryBy: (wallet) => deliveredAtByWallet.get(wallet),
        dearestUsd,
      };
    },
  };
}
