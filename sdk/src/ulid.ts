const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const random = new Uint8Array(16);
let lastTime = 0;
let timePart = "";

/** A ULID that sorts after every earlier one from this process, even if the clock steps back. */
export function ulid(): string {
  const now = Date.now();
  if (now > lastTime) {
    lastTime = now;
    timePart = "";
    for (let rest = now; timePart.length < 10; rest = Math.floor(rest / 32)) timePart = ALPHABET[rest % 32] + timePart;
    crypto.getRandomValues(random);
    // One spare bit, so that counting up within a millisecond cannot overflow.
    random[0] = (random[0] as number) & 15;
  } else {
    for (let place = 15; ++(random[place] as number) % 32 === 0; ) place--;
  }
  let id = timePart;
  for (const digit of random) id += ALPHABET[digit % 32];
  return id;
}
