import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these programs that is on the PATH. */
export function onPath(...names: string[]): string | undefined {
  const paths = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** Whether tests that need `what` can run. Where they cannot it says so, and in CI that is a failure. */
export function has(found: unknown, what: string): boolean {
  if (found) return true;
  if (process.env.CI) throw new Error(`These tests need ${what}, and CI must run them`);
  console.warn(`Skipping the tests that need ${what}: it was not found.`);
  return false;
}
