// Reading the members of another party's JSON. Sellers spell things freely, so the reading is lenient, but it must
// never differ from a paying client's wherever that client would go on to sign.
import { objectOf } from "../../../schemas/basics/json.ts";

/** Gives the first of these members that is filled. */
export type MemberReader = (...names: string[]) => unknown;

const MAX_TEXT_LENGTH = 256;
const UINT256_LIMIT = 2n ** 256n;

const isFilled = (value: unknown): boolean => (value ?? "") !== "";
const looseName = (name: string): string => name.toLowerCase().replace(/[_-]/g, "");

/** Reads an object by exact names. Another spelling, such as `pay_to`, counts only where `payTo` is not filled. */
export function membersOf(value: unknown): MemberReader {
  const object = objectOf(value);
  let byLooseName: Map<string, unknown> | undefined;

  function read(name: string): unknown {
    if (isFilled(object[name])) return object[name];
    byLooseName ??= new Map(
      Object.entries(object)
        .filter(([, member]) => isFilled(member))
        .map(([written, member]) => [looseName(written), member]),
    );
    return byLooseName.get(looseName(name));
  }

  return (...names) => names.reduce<unknown>((found, name) => found ?? read(name), undefined);
}

/** A member, if it is a text of sane length. Cutting an address or an amount would falsify it. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" && value && value.length <= MAX_TEXT_LENGTH ? value : undefined;
}

/** The integer that a client signs for a value. Clients call `BigInt`, which also takes `"0b1"`, `" +1"` and `[1]`. */
export function integerOf(value: unknown): string | undefined {
  if (value == null) return undefined;
  try {
    const integer = BigInt(value as string);
    return integer >= 0n && integer < UINT256_LIMIT ? `${integer}` : undefined;
  } catch {
    return undefined;
  }
}

/** An integer in decimal digits, or else a price as it was written. A number past 2^53 has lost digits, and is unknown. */
export function amountOf(value: unknown): string | number | undefined {
  if (typeof value === "number") return value < 2 ** 53 ? value : undefined;
  return isFilled(value) ? (integerOf(value) ?? textOf(value)) : undefined;
}

/** A network's name. A client looks `["base"]` up as `"base"`, and may read a chain id with `parseInt`. */
export function networkOf(value: unknown): string | undefined {
  let name = value;
  while (Array.isArray(name) && name.length === 1) name = name[0];
  if (typeof name === "number") return `eip155:${name}`;
  return typeof name === "string" ? textOf(name.replace(/^eip155:\s*\+?0*(\d+).*/s, "eip155:$1")) : undefined;
}

/** Hex addresses differ in case from one library to the next; in base58 ones the case matters. */
export const comparable = (value: unknown): string => `${value}`.replace(/^0x.*/, (hex) => hex.toLowerCase());
