// An interval for a rate that may be looked at after every trial: the beta-binomial mixture.
//
// For the true rate p, the likelihood averaged over a prior, divided by the likelihood at p, is a martingale that starts
// at 1. By Ville's inequality it ever reaches 1 / MISS with a chance of at most MISS. The interval is every p for which
// it is below that now. For trials with any result from 0 to 1 the ratio is a supermartingale, and the same holds.

const MISS = 0.05;
/** Beta(½, ½), which keeps the interval narrow for the low rates that paywalls see. */
const PRIOR = 0.5;
const HALVINGS = 50;

/** Stirling's series, from where it is good to ten digits. */
function logGamma(x: number): number {
  if (x < 10) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

const logBeta = (a: number, b: number): number => logGamma(a) + logGamma(b) - logGamma(a + b);

/** With a chance of 95%, the true rate is inside at every look. `successes` is from 0 to `trials`, and may be a fraction. */
export function confidenceSequence(successes: number, trials: number): { low: number; high: number } {
  if (trials === 0) return { low: 0, high: 1 };
  const failures = trials - successes;
  const least = logBeta(PRIOR + successes, PRIOR + failures) - logBeta(PRIOR, PRIOR) + Math.log(MISS);

  function edgeTowards(end: number): number {
    let [inside, outside] = [successes / trials, end];
    for (let step = 0; step < HALVINGS; step++) {
      const rate = (inside + outside) / 2;
      if (successes * Math.log(rate) + failures * Math.log1p(-rate) > least) inside = rate;
      else outside = rate;
    }
    return outside;
  }
  return { low: successes === 0 ? 0 : edgeTowards(0), high: failures === 0 ? 1 : edgeTowards(1) };
}
