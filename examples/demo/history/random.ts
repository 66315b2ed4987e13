// Seeded chance, and the ids that are made from it.
import { createHash } from "node:crypto";

const CROCKFORD = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

export interface Random {
  /** From 0 up to 1. */
  roll(): number;
  happens(share: number): boolean;
  /** Whole milliseconds around a median, with a long tail. */
  lasting(medianMs: number): number;
  ulid(time: number): string;
}

export const hexOf = (text: string, digits: number): string =>
  createHash("sha256").update(text).digest("hex").slice(0, digits);

/** A made-up address, whose key nobody has. */
export const addressOf = (name: string): string => `0x${hexOf(`simulated ${name}`, 40)}`;

export function createRandom(seed: string): Random {
  let block = Buffer.alloc(0);
  let used = 0;
  let blocks = 0;

  function roll(): number {
    if (used === block.length) {
      block = createHash("shake256", { outputLength: 4096 }).update(`${seed} ${blocks++}`).digest();
      used = 0;
    }
    used += 4;
    return block.readUInt32BE(used - 4) / 2 ** 32;
  }

  return {
    roll,
    happens: (share) => roll() < share,
    lasting(medianMs) {
      const normal = Math.sqrt(-2 * Math.log(1 - roll())) * Math.cos(2 * Math.PI * roll());
      return Math.ceil(medianMs * Math.exp(0.35 * normal));
    },
    ulid(time) {
      let id = "";
      for (let place = 9; place >= 0; place--) id += CROCKFORD[Math.floor(time / 32 ** place) % 32];
      while (id.length < 26) id += CROCKFORD[Math.floor(roll() * 32)];
      return id;
    },
  };
}
