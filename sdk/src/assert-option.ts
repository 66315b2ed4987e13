/** Refuses a wrong argument, by saying what the rule is. */
export function assertOption(holds: unknown, rule: string): asserts holds {
  if (!holds) throw new TypeError(`Tollbook: ${rule}`);
}
