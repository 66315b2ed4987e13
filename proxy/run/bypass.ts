import { OperatorError } from "../../schemas/basics/errors.ts";
import { portOf } from "../target.ts";

/** Reads lists such as `a.example.com,localhost:5432,*.example.org`. A name with no port stands for all its ports. */
export function bypassOf(lists: string[]): (origin: URL) => boolean {
  const rules = lists
    .flatMap((list) => list.match(/[^\s,]+/g) ?? [])
    .map((text) => {
      const [, wildcard, host = "", port] = /^(\*?\.)?([^/@*?#]+?)(?::(\d+))?$/.exec(text) ?? [];
      if (!URL.canParse(`https://${host}`)) {
        throw new OperatorError(`--bypass takes hosts such as api.example.com or *.example.com; not "${text}"`);
      }
      const { hostname } = new URL(`https://${host}`);
      return (origin: URL): boolean =>
        (wildcard ? origin.hostname.endsWith(`.${hostname}`) : origin.hostname === hostname) &&
        (port === undefined || Number(port) === portOf(origin));
    });
  return (origin) => rules.some((matches) => matches(origin));
}
