// A short query can be guessed from its plain hash, so the server keeps and shows only a hash that is keyed with a secret.
import { createHmac, randomBytes } from "node:crypto";
import { type Database, type Locks, SECRETS } from "../store/index.ts";

/** Turns the hash that a buyer sent into the one that is kept. It differs between projects. */
export type KeyRequestHash = (project: string, hash: string) => string;

const SECRET_ID = "request_hashes";

/** The secret is read, or made, at the start, so that no question waits for the store. */
export async function openRequestHashes(database: Database, locks: Locks): Promise<KeyRequestHash> {
  const read = (): Promise<string | undefined> => SECRETS.get(database.query, "", SECRET_ID);
  async function readOrMake(): Promise<string> {
    const stored = await read();
    if (stored) return stored;
    const made = randomBytes(32).toString("hex");
    await SECRETS.put(database.write, "", SECRET_ID, made);
    return made;
  }
  const secret = (await read()) ?? (await locks.within(SECRET_ID, readOrMake, { bestEffort: true }));
  return (project, hash) => createHmac("sha256", secret).update(`${project}\n${hash}`).digest("hex").slice(0, 32);
}
