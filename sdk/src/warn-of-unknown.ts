import type { Core } from "./core.ts";

/** An unknown name is reported and not refused, because programs that pass one have always run. */
export function warnOfUnknown(core: Core, kind: "option" | "label", given: object | undefined, known: string[]): void {
  const unknown = Object.keys(given ?? {}).filter((name) => !known.includes(name));
  if (unknown.length > 0)
    core.fail(`Tollbook ignores the unknown ${kind} ${unknown.join(", ")}. It knows ${known.join(", ")}`);
}
