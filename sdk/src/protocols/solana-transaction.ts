// Finds the token transfer in a serialized Solana transaction, legacy, version 0 or version 1.
// The format is described at https://solana.com/docs/core/transactions.
import { sha256 } from "../sha256.ts";

export interface TokenTransfer {
  amount: string;
  /** The mint. It is unknown, as is the payer, where the transaction takes the address from a lookup table. */
  asset?: string;
  /** The owner of the tokens, who signs for them. Someone else usually pays the fee. */
  payer?: string;
  /** The transaction can land only while this blockhash is recent. */
  blockhash?: string;
  /** A hash of the signed message. The transaction's own id is the fee payer's signature, which is added later. */
  nonce: string;
}

interface Instruction {
  program?: Uint8Array;
  accounts: (Uint8Array | undefined)[];
  data: Uint8Array;
}

const TOKEN_PROGRAMS = ["TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA", "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb"];
const TRANSFER_CHECKED = 12;
const TRANSFER_CHECKED_BYTES = 10;
const VERSION_0 = 0x80;
const VERSION_1 = 0x81;
const SIGNATURE_BYTES = 64;
const HEADER_BYTES = 3;
/** The size of an address, and also of a blockhash. */
const KEY_BYTES = 32;
// Well above the 4,096 bytes that the network accepts, and a bound on the work that a forged proof can cause.
const MAX_BASE64_LENGTH = 8192;
const BASE58_DIGITS = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";

function base58(address: Uint8Array | undefined): string | undefined {
  if (!address) return undefined;
  let text = "";
  for (let rest = address.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n); rest > 0n; rest /= 58n) {
    text = BASE58_DIGITS[Number(rest % 58n)] + text;
  }
  for (let index = 0; address[index] === 0; index++) text = `1${text}`;
  return text;
}

/** Throws if the bytes end early. */
function parseTransaction(bytes: Uint8Array): {
  instructions: Instruction[];
  blockhash: Uint8Array;
  message: Uint8Array;
} {
  let offset = 0;

  function readBytes(count: number): Uint8Array {
    offset += count;
    if (offset > bytes.length) throw new RangeError("The transaction ends early");
    return bytes.subarray(offset - count, offset);
  }

  const readByte = (): number => readBytes(1)[0] as number;

  /** A length has seven bits in each byte, lowest first. Two bytes are enough for any transaction. */
  function readLength(): number {
    const low = readByte();
    return low < 128 ? low : low - 128 + readByte() * 128;
  }

  const readList = <Item>(readItem: () => Item, length = readLength()): Item[] => Array.from({ length }, readItem);
  const readKey = (): Uint8Array => readBytes(KEY_BYTES);
  const readAddress = (): Uint8Array | undefined => addresses[readByte()];
  let addresses: Uint8Array[];

  // Version 1 puts its signatures last, and the sizes of all its instructions before their contents.
  if (bytes[0] === VERSION_1) {
    readBytes(1 + HEADER_BYTES);
    const configMask = readBytes(4);
    const blockhash = readKey();
    const instructionCount = readByte();
    addresses = readList(readKey, readByte());
    // Each bit of the mask stands for four bytes of settings, such as the priority fee.
    for (let bits of configMask) for (; bits; bits >>= 1) readBytes((bits & 1) * 4);
    const readSizes = () => [readAddress(), readByte(), readByte() + readByte() * 256] as const;
    const instructions = readList(readSizes, instructionCount).map(([program, accountCount, dataBytes]) => ({
      program,
      accounts: readList(readAddress, accountCount),
      data: readBytes(dataBytes),
    }));
    return { blockhash, message: bytes.subarray(0, offset), instructions };
  }

  readBytes(readLength() * SIGNATURE_BYTES);
  const message = bytes.subarray(offset);
  if (bytes[offset] === VERSION_0) readByte();
  readBytes(HEADER_BYTES);
  addresses = readList(readKey);
  const blockhash = readKey();
  const readInstruction = (): Instruction => ({
    program: readAddress(),
    accounts: readList(readAddress),
    data: readBytes(readLength()),
  });
  return { blockhash, message, instructions: readList(readInstruction) };
}

function isTransferChecked({ program, data }: Instruction): boolean {
  if (data[0] !== TRANSFER_CHECKED || data.length < TRANSFER_CHECKED_BYTES) return false;
  return TOKEN_PROGRAMS.includes(base58(program) ?? "");
}

/** The sum of a transaction's `TransferChecked` instructions, if they all move one owner's tokens of one mint. */
export function tokenTransferIn(base64: unknown): TokenTransfer | undefined {
  if (typeof base64 !== "string" || base64.length > MAX_BASE64_LENGTH) return undefined;
  let transaction: ReturnType<typeof parseTransaction>;
  try {
    transaction = parseTransaction(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
  } catch {
    return undefined;
  }
  const transfers = transaction.instructions.filter(isTransferChecked);
  if (!transfers[0]) return undefined;
  // The accounts are the source, the mint, the destination and the source's owner.
  const [, mint, , owner] = transfers[0].accounts;
  let amount = 0n;
  for (const { accounts, data } of transfers) {
    if (accounts[1] !== mint || accounts[3] !== owner) return undefined;
    amount += new DataView(data.buffer, data.byteOffset).getBigUint64(1, true);
  }
  // A transaction that starts with the system program may use a durable nonce, and then never expires.
  const isDurable = transaction.instructions[0]?.program?.every((byte) => byte === 0);
  const blockhash = isDurable ? undefined : base58(transaction.blockhash);
  const nonce = sha256(btoa(String.fromCharCode(...transaction.message))).slice(0, 32);
  return { amount: `${amount}`, asset: base58(mint), payer: base58(owner), blockhash, nonce };
}
