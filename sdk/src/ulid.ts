const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
// Each byte stands for one base-32 digit, of which only its low five bits count.
const random = new Uint8Array(16);
let lastTime = 0;
let timePart = "";

function incrementRandomPart(): void {
  for (let place = random.length - 1; place >= 0; place--) {
    const digit = ((random[place] as number) + 1) % 32;
    random[place] = digit;
    if (digit !== 0) return;
  }
}

/** A ULID that sorts after every earlier one from this process, even if the clock steps back. */
export function ulid(): string {
  const now = Date.now();
  if (now > lastTime) {
    lastTime = now;
    timePart = "";
    for (let rest = now; timePart.length < 10; rest = Math.floor(rest / 32)) timePart = ALPHABET[rest % 32] + timePart;
    crypto.getRandomValues(random);
    // The top bit starts clear, so that counting up within a millisecond cannot overflow.
    random[0] = (random[0] as number) & 15;
  } else {
    incrementRandomPart();
  }
  let id = timePart;
  for (const digit of random) id += ALPHABET[digit % 32];
  return id;
}
