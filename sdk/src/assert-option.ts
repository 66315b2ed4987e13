/** Throws a `TypeError` that states the rule, unless an argument meets it. */
export function assertOption(condition: unknown, rule: string): asserts condition {
  if (!condition) throw new TypeError(`Tollbook: ${rule}`);
}
