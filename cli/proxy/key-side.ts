// A key that is bound to an agent belongs to a buyer. On the seller's side, its agent would pay with no budget or books.
import { setTimeout as sleep } from "node:timers/promises";
import type { Caller } from "../../schemas/access/key.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { objectOf } from "../../schemas/basics/json.ts";
import { type ClientOptions, resolveServer } from "../client.ts";

const PATIENCE_MS = 3000;
const RETRY_MS = 1000;

export type KeyOwner = Partial<Pick<Caller, "agentId">>;

/** `undefined` while Tollbook cannot say. A key that it refuses is bound to nobody. */
export async function ownerOfKey(options: ClientOptions): Promise<KeyOwner | undefined> {
  const { authorization, urlOf } = resolveServer(options);
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(urlOf("/v1/me"), { headers: { authorization }, redirect: "manual", signal });
    const answer = objectOf(await response.json());
    return response.status === 429 || response.status >= 500 ? undefined : (answer as KeyOwner);
  } catch {
    return undefined;
  }
}

export const boundKeyError = (agentId: string): OperatorError =>
  new OperatorError(
    `the key is bound to the agent ${JSON.stringify(agentId)}, so it is a buyer's; ` +
      "pass --side buyer and no seller's option, or give a seller a key with the role ingest",
  );

/** For a seller's proxy that started before Tollbook did. It rejects if the key turns out to be bound, and never resolves. */
export async function rejectIfBound(options: ClientOptions): Promise<never> {
  let owner: KeyOwner | undefined;
  while (!owner) owner = await sleep(RETRY_MS, options, { ref: false }).then(ownerOfKey);
  if (owner.agentId) throw boundKeyError(owner.agentId);
  return new Promise(() => {});
}
