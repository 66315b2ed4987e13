const MAX_KEYS = 10_000;
/** For a function of an endpoint's URL, of which a project may use many thousands in turn. */
export const MANY_ENDPOINTS = 60_000;
const MAX_KEY_LENGTH = 512;

/** Remembers a pure function's answers. Senders choose the keys, so it skips long ones and starts again when full. */
export function memoise<T extends NonNullable<unknown> | null>(
  compute: (key: string) => T,
  maxKeys = MAX_KEYS,
): (key: string) => T {
  const answers = new Map<string, T>();
  return (key) => {
    if (key.length > MAX_KEY_LENGTH) return compute(key);
    let answer = answers.get(key);
    if (answer === undefined) {
      if (answers.size >= maxKeys) answers.clear();
      answer = compute(key);
      answers.set(key, answer);
    }
    return answer;
  };
}
