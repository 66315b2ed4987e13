import { memoise } from "../basics/memoise.ts";
import { textOf } from "../basics/text.ts";
import type { Terms } from "../payments/payment-entry.ts";
import table from "./assets.json" with { type: "json" };
import { formatDecimal, numericTextOf, parseDecimal, parseUsd, powerOfTen } from "./money.ts";
import { isTestNetwork, networkId } from "./networks.ts";

export interface Asset {
  network: string;
  asset: string;
  symbol: string;
  decimals: number;
  usdPegged: boolean;
  testnet?: boolean;
}

export interface Assets {
  /** An offer, normalised and priced. Its values may be of any type: what cannot be read is `null`. */
  terms(offer: Record<string, unknown>): Terms;
}

type Price = Pick<Terms, "amount" | "usd">;

/** What an amount is counted in. */
interface Unit {
  symbol: string | null;
  price: (spelling: string) => Price;
}

interface Network {
  id: string;
  testnet: boolean;
  unit: (asset: string) => Unit;
}

const MAX_AMOUNT = 2n ** 256n;
// The spellings that a client's `BigInt` takes besides plain digits.
const PREFIXED_INTEGER = /^(?:0x[\da-f]{1,256}|0o[0-7]{1,256}|0b[01]{1,256}|\+\d{1,256})$/i;
const NO_PRICE: Price = { amount: null, usd: null };

/** An amount in the smallest unit. Whole tokens can only be read where the decimals are known. */
function smallestUnits(spelling: string, decimals: number | null): bigint | null {
  if (PREFIXED_INTEGER.test(spelling)) return BigInt(spelling);
  const dollars = spelling.startsWith("$");
  const decimal = parseDecimal(dollars ? spelling.slice(1).trimStart() : spelling);
  if (!decimal) return null;
  // "2.00" is a price like "2.50", while "2.5e3" only spells an integer.
  const wholeTokens = dollars || decimal.scale > 0 || /\.\d+$/.test(spelling);
  if (!wholeTokens) return spelling.endsWith(".") ? null : decimal.units;
  return decimals !== null && decimal.scale <= decimals ? decimal.units * powerOfTen(decimals - decimal.scale) : null;
}

function priceOf(spelling: string, decimals: number | null, usdPegged: boolean): Price {
  const units = smallestUnits(spelling, decimals);
  if (units === null || units > MAX_AMOUNT) return NO_PRICE;
  return { amount: `${units}`, usd: usdPegged && decimals !== null ? formatDecimal(units, decimals) : null };
}

const UNKNOWN_UNIT: Unit = { symbol: null, price: memoise((spelling) => priceOf(spelling, null, false)) };
const MICRODOLLAR: Unit = { symbol: null, price: memoise((spelling) => priceOf(spelling, 6, true)) };

function priceIn(unit: Unit, amount: unknown): Price {
  const spelling = numericTextOf(amount);
  return spelling ? unit.price(spelling) : NO_PRICE;
}

function priceWithoutAsset(offer: Record<string, unknown>): Price {
  const stated = priceIn(MICRODOLLAR, offer.price);
  return {
    amount: priceIn(UNKNOWN_UNIT, offer.amount).amount ?? stated.amount,
    usd: parseUsd(offer.usd) ?? stated.usd,
  };
}

/** Hex addresses have many spellings (Starknet drops leading zeros); base58 and the like have one. */
function addressKey(asset: string): string {
  return /^0x[\da-f]+$/i.test(asset) ? `0x${asset.slice(2).replace(/^0+/, "").toLowerCase()}` : asset;
}

/** Splits CAIP-19 (`eip155:1/erc20:0x…`) and its short form (`erc20:0x…`). */
export function splitAsset(asset: string): { network: string | null; address: string } {
  const match = /^(?:([^/:]+:[^/]+)\/)?(?:erc20|bep20|trc20|spl|token|asa|sep41):(.+)$/i.exec(asset);
  return { network: match?.[1] ?? null, address: match?.[2] ?? asset };
}

/** The built-in table with a user's own assets, which win where they name the same token. */
export function createAssets(extra: Asset[] = []): Assets {
  const byAddress = new Map<string, Asset>();
  const bySymbol = new Map<string, Asset>();
  const testnets = new Map<string, boolean>();
  const rows: Asset[] = [...table.assets, ...extra];
  for (const row of rows) {
    const id = networkId(row.network);
    byAddress.set(`${id} ${addressKey(splitAsset(row.asset).address)}`, row);
    if (row.testnet !== undefined) testnets.set(id, row.testnet);
  }
  for (const row of byAddress.values()) {
    // A second token with the same symbol must not reprice the offers that mean the first.
    const key = `${networkId(row.network)} ${row.symbol.toLowerCase()}`;
    if (!bySymbol.has(key)) bySymbol.set(key, row);
  }

  function find(id: string, asset: string): Asset | undefined {
    const { network, address } = splitAsset(asset);
    if (network !== null && networkId(network) !== id) return undefined;
    return byAddress.get(`${id} ${addressKey(address)}`) ?? bySymbol.get(`${id} ${address.toLowerCase()}`);
  }

  // Only listed assets and networks get a cache of their own, so a sender cannot multiply them.
  const units = new Map<Asset | undefined, Unit>([[undefined, UNKNOWN_UNIT]]);
  for (const row of byAddress.values()) {
    const price = (spelling: string): Price => {
      const exact = priceOf(spelling, row.decimals, row.usdPegged);
      // A crawl may be billed at a fraction of a cent, which has a value but no count of smallest units.
      const billed = exact === NO_PRICE && row.usdPegged && row.symbol === "USD" && spelling.startsWith("$");
      return billed ? { amount: null, usd: parseUsd(spelling) } : exact;
    };
    units.set(row, { symbol: row.symbol, price: memoise(price) });
  }
  const listed = new Set(rows.map((row) => networkId(row.network)));
  const lookups = new Map(
    [...listed].map((id) => [id, memoise((asset) => units.get(find(id, asset)) ?? UNKNOWN_UNIT)] as const),
  );
  const networkNamed = memoise((name): Network => {
    const id = networkId(name);
    return { id, testnet: testnets.get(id) ?? isTestNetwork(id), unit: lookups.get(id) ?? (() => UNKNOWN_UNIT) };
  });

  return {
    terms(offer) {
      const asset = textOf(offer.asset);
      const name = textOf(offer.network) ?? (asset && splitAsset(asset).network);
      const network = name ? networkNamed(name) : null;
      const unit = asset && network ? network.unit(asset) : UNKNOWN_UNIT;
      const { amount, usd } = asset ? priceIn(unit, offer.amount) : priceWithoutAsset(offer);
      return {
        protocol: textOf(offer.protocol),
        scheme: textOf(offer.scheme),
        network: network?.id ?? null,
        asset,
        symbol: unit.symbol,
        amount,
        payTo: textOf(offer.payTo),
        usd,
        testnet: network?.testnet ?? false,
      };
    },
  };
}
