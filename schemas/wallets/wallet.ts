import { z } from "zod";
import { textSchema, usdSchema } from "../api/api-common.ts";
import { timeSchema } from "../basics/time.ts";
import { networkId } from "../money/networks.ts";

/** Hex addresses are kept in lower case. In base58, the case is part of the address. */
export const comparableAddress = (address: string): string =>
  /^0x[\da-f]+$/i.test(address) ? address.toLowerCase() : address;

const ADDRESS_FORMS: [network: RegExp, address: RegExp, rule: string][] = [
  [/^eip155:\d+$/, /^0x[\da-f]{40}$/, "must be 0x and 40 hex digits"],
  [/^solana:/, /^[1-9A-HJ-NP-Za-km-z]{32,44}$/, "must be a Solana address, in base58"],
];

export const walletParamsSchema = z
  .object({
    network: textSchema.transform(networkId),
    address: textSchema.transform((text) => comparableAddress(text.trim())),
  })
  .superRefine(({ network, address }, context) => {
    const form = ADDRESS_FORMS.find(([pattern]) => pattern.test(network));
    if (!form)
      context.addIssue({
        code: "custom",
        path: ["network"],
        message: "must be an EVM or Solana network, such as base or eip155:8453",
      });
    else if (!form[1].test(address)) context.addIssue({ code: "custom", path: ["address"], message: form[2] });
  });

export const walletRequestSchema = z
  .strictObject({
    agentId: textSchema.nullish().meta({ description: "Left out, it stays as it is. `null` removes it" }),
    from: timeSchema.nullish().meta({ description: "Where its history starts. Default: 30 days ago" }),
  })
  .nullish();

export interface WatchedWallet {
  network: string;
  address: string;
  agentId: string | null;
  from: number;
}

export const walletId = ({ network, address }: Pick<WatchedWallet, "network" | "address">): string =>
  `${network}/${address}`;

export const walletIdSchema = z
  .string()
  .regex(/^[^/]+\/[^/]+$/, "must be a network and an address, such as base/0x12…")
  .transform((id) => {
    const [network = "", address = ""] = id.split("/");
    return { network, address };
  })
  .pipe(walletParamsSchema);

/** How far the worker has followed a wallet. */
export interface WalletScan<Cursor = unknown> {
  /** The wallet's `from` when the scan began. An earlier one starts it again. */
  from: number;
  cursor: Cursor | null;
  /** The chain's time up to which every transfer has been read and matched. */
  checkedThrough: number | null;
  /** Why the sums are not whole up to now. */
  problem: string | null;
  /** Since when a fault has kept the scan from going on. A backfill that makes progress has none. */
  stalledSince?: number;
}

/** A movement of a known asset into or out of a watched wallet. */
export interface WalletTransfer {
  outgoing: boolean;
  id: string;
  transaction: string;
  /** The log's index in its block. On Solana, the transfer's place in its transaction. */
  position: number;
  block: number;
  blockHash: string;
  at: number;
  sender: string;
  recipient: string;
  asset: string;
  amount: string;
  /** Empty where it is not known, like the three below. */
  usd: string;
  nonce: string;
  /** The payment that explains it, or the payment or operation that carried the deposit. */
  paymentId: string;
  matchedBy: "" | "transaction" | "nonce" | "terms" | "deposit";
}

export const walletSchema = z.object({
  network: z.string(),
  address: z.string(),
  agentId: z.string().nullable(),
  testnet: z.boolean(),
  from: z.string(),
  checkedThrough: z.string().nullable().meta({ description: "The chain's time up to which the sums are whole" }),
  problem: z.string().nullable().meta({ description: "What keeps the scan from going on" }),
  inUsd: usdSchema,
  outUsd: usdSchema,
  matchedUsd: usdSchema.meta({ description: "The part of `outUsd` that a payment or a deposit explains" }),
  untracedUsd: usdSchema.meta({
    description: "The part that is neither matched nor dismissed. It is in no spend and no budget",
  }),
  dismissedUsd: usdSchema.meta({ description: "The part that nothing explains and an admin has dismissed" }),
  unconfirmedUsd: usdSchema.meta({ description: "What the books call charged and the chain does not show" }),
});
export type Wallet = z.infer<typeof walletSchema>;

export const TRANSFER_STATES = ["matched", "untraced", "incoming", "dismissed"] as const;

export const transferSchema = z.object({
  id: z.string(),
  network: z.string(),
  address: z.string().meta({ description: "The watched wallet" }),
  transaction: z.string(),
  from: z.string(),
  to: z.string(),
  asset: z.string(),
  amount: z.string(),
  usd: usdSchema.nullable(),
  at: z.string(),
  state: z.enum(TRANSFER_STATES),
  paymentId: z.string().nullable().meta({ description: "The payment that it pays, confirms or refunds" }),
  matchedBy: z.string().nullable(),
  refundFor: z
    .string()
    .nullable()
    .meta({ description: "A payment that bought nothing, which this may be the refund of" }),
  note: z.string().nullable(),
});
export type Transfer = z.infer<typeof transferSchema>;

export const recipientSchema = z.object({
  address: z.string(),
  name: z
    .string()
    .nullable()
    .meta({ description: "The host that it is paid at, by the project's payments or listings" }),
  transfers: z.int(),
  outUsd: usdSchema,
  untracedUsd: usdSchema,
});
export type Recipient = z.infer<typeof recipientSchema>;

export const suggestedWalletSchema = z.object({
  network: z.string(),
  address: z.string(),
  agentId: z.string().nullable(),
  payments: z.int(),
});
export type SuggestedWallet = z.infer<typeof suggestedWalletSchema>;
