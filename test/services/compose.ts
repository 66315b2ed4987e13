// The compose file, which is the one place that names the services' images.
import { readFileSync } from "node:fs";
import { parse } from "yaml";

/** Fills in variables as Compose does, for the two forms that the file uses. */
export function readCompose(variables: Record<string, string>) {
  const fill = (_: string, name: string, form: string, rest: string): string => {
    if (!variables[name] && form === "?") throw new Error(`${name}: ${rest}`);
    return variables[name] || rest;
  };
  return parse(
    readFileSync(new URL("../../docker-compose.yml", import.meta.url), "utf8"),
    (_key, value) => (typeof value === "string" ? value.replace(/\$\{(\w+):([?-])([^}]*)\}/g, fill) : value),
    { merge: true },
  );
}
