// A synchronous SHA-256 (FIPS 180-4). Web Crypto's digest is asynchronous, and is missing from pages served over plain
// HTTP.

// The standard defines its constants as the fractional bits of the roots of the first 64 primes.
const primes: number[] = [];
for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime)) primes.push(n);
const fractionBits = (root: number): number => (root % 1) * 2 ** 32;
const INITIAL_STATE = Int32Array.from(primes.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));
const ROUND_CONSTANTS = Int32Array.from(primes, (prime) => fractionBits(Math.cbrt(prime)));
const schedule = new Int32Array(64);

type State = [number, number, number, number, number, number, number, number];

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));
const scheduled = (round: number): number => schedule[round] as number;

/** The SHA-256 of bytes, or of a text in UTF-8, in hex. */
export function sha256(input: string | Uint8Array): string {
  const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
  // Padding adds a marker byte and an 8-byte length, and rounds up to whole blocks of 64 bytes.
  const padded = new Uint8Array((bytes.length + 72) & ~63);
  const view = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 128;
  view.setBigUint64(padded.length - 8, BigInt(bytes.length * 8));

  let state = [...INITIAL_STATE];
  for (let block = 0; block < padded.length; block += 64) {
    let [a, b, c, d, e, f, g, h] = state as State;
    for (let round = 0; round < 64; round++) {
      if (round < 16) schedule[round] = view.getInt32(block + round * 4);
      else {
        const x = scheduled(round - 15);
        const y = scheduled(round - 2);
        const mixed = (rotate(x, 7) ^ rotate(x, 18) ^ (x >>> 3)) + (rotate(y, 17) ^ rotate(y, 19) ^ (y >>> 10));
        schedule[round] = scheduled(round - 16) + scheduled(round - 7) + mixed;
      }
      const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
      const majority = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      const sum = (h + choice + (ROUND_CONSTANTS[round] as number) + scheduled(round)) | 0;
      h = g;
      g = f;
      f = e;
      e = (d + sum) | 0;
      d = c;
      c = b;
      b = a;
      a = (sum + majority) | 0;
    }
    state = [a, b, c, d, e, f, g, h].map((word, index) => (word + (state[index] as number)) | 0);
  }
  return state.map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
