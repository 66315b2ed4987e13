const MAX_ENTRIES = 1000;

/** Sets a key in a map that forgets its least recently set key once it holds 1,000. */
export function setBounded<V>(map: Map<string, V>, key: string, value: V): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > MAX_ENTRIES) map.delete(map.keys().next().value as string);
}
