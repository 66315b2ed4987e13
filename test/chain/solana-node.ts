// Solana's runtime, LiteSVM, behind as much of its JSON-RPC as the official client, facilitator and Tollbook ask for.
import { json } from "node:stream/consumers";
import {
  appendTransactionMessageInstructions,
  createTransactionMessage,
  generateKeyPairSigner,
  getBase64EncodedWireTransaction,
  getCompiledTransactionMessageDecoder,
  getSignatureFromTransaction,
  getTransactionDecoder,
  lamports,
  pipe,
  setTransactionMessageConfig,
  setTransactionMessageFeePayerSigner,
  setTransactionMessageLifetimeUsingBlockhash,
  signTransactionMessageWithSigners,
} from "@solana/kit-8";
import {
  findAssociatedTokenPda,
  getMintEncoder,
  getTokenDecoder,
  getTokenEncoder,
  getTransferCheckedInstruction,
  TOKEN_PROGRAM_ADDRESS,
} from "@solana-program/token";
import { FailedTransactionMetadata, LiteSVM } from "litesvm";
import { listen } from "../../examples/economy/loopback.ts";

export const DEVNET = "solana:EtWTRABZaYq6iMfeYKouRu166VU2xqa1";
export const MINT = "4zMMC9srt5Ri5X14GAgXhaHii3GnPAEERYPJgZJDncDU";

const tokenAccountOf = async (owner) =>
  (await findAssociatedTokenPda({ mint: MINT, owner, tokenProgram: TOKEN_PROGRAM_ADDRESS }))[0];

/** A signed token transfer, in base64. Only version 1 takes a `config`. */
export async function signTransfer({ version, from, to, amount, blockhash, feePayer = from, config, before = [] }) {
  const [source, destination] = [await tokenAccountOf(from.address), await tokenAccountOf(to.address)];
  const transfer = getTransferCheckedInstruction({
    source,
    mint: MINT,
    destination,
    authority: from,
    amount,
    decimals: 6,
  });
  const message = pipe(
    createTransactionMessage({ version }),
    (draft) => setTransactionMessageFeePayerSigner(feePayer, draft),
    (draft) => setTransactionMessageLifetimeUsingBlockhash({ blockhash, lastValidBlockHeight: 1000n }, draft),
    (draft) => appendTransactionMessageInstructions([...before, transfer], draft),
    (draft) => (version === 1 ? setTransactionMessageConfig(config, draft) : draft),
  );
  return getBase64EncodedWireTransaction(await signTransactionMessageWithSigners(message));
}

export async function startSolana() {
  const svm = new LiteSVM().withSigverify(false);
  const tokenAccounts: string[] = [];
  const landed = [];
  const clock = { aheadSeconds: 0 };
  const now = () => Math.floor(Date.now() / 1000) + clock.aheadSeconds;
  const newestSlot = () => 2 * landed.length + 1;
  const withContext = (value) => ({ context: { slot: newestSlot() }, value });

  const put = (address, data) =>
    svm.setAccount({
      address,
      data,
      executable: false,
      lamports: lamports(10n ** 9n),
      programAddress: TOKEN_PROGRAM_ADDRESS,
      space: BigInt(data.length),
    });
  put(
    MINT,
    getMintEncoder().encode({
      mintAuthority: null,
      supply: 10n ** 12n,
      decimals: 6,
      isInitialized: true,
      freezeAuthority: null,
    }),
  );

  async function newWallet(amount = 0n) {
    const signer = await generateKeyPairSigner();
    const account = await tokenAccountOf(signer.address);
    const blank = { delegate: null, state: 1, isNative: null, delegatedAmount: 0n, closeAuthority: null };
    put(account, getTokenEncoder().encode({ mint: MINT, owner: signer.address, amount, ...blank }));
    svm.airdrop(signer.address, lamports(10n ** 9n));
    tokenAccounts.push(account);
    return signer;
  }

  const tokenAt = (account) => getTokenDecoder().decode(svm.getAccount(account).data);
  const balancesOf = (accounts) =>
    accounts
      .filter((account) => tokenAccounts.includes(account))
      .map(tokenAt)
      .map(({ mint, owner, amount }) => ({ mint, owner, uiTokenAmount: { amount: `${amount}` } }));
  const decode = (base64) => getTransactionDecoder().decode(Buffer.from(base64, "base64"));

  const methods = {
    getGenesisHash: () => "EtWTRABZaYq6iMfeYKouRu166VU2xqa1wcaWoxPkrZBG",
    getSlot: newestSlot,
    // Each transaction has a slot of its own, and an empty one follows it.
    getBlockTime: (wanted) => landed.findLast(({ slot }) => slot >= wanted)?.blockTime ?? now(),
    getFirstAvailableBlock: () => 0,
    getLatestBlockhash: () => withContext({ blockhash: svm.latestBlockhash(), lastValidBlockHeight: 1000 }),
    isBlockhashValid: (blockhash) => withContext(blockhash === svm.latestBlockhash()),
    getAccountInfo(address) {
      const { exists, data, programAddress } = svm.getAccount(address);
      return withContext(
        exists
          ? {
              data: [Buffer.from(data).toString("base64"), "base64"],
              owner: programAddress,
              lamports: 1,
              executable: false,
              space: data.length,
            }
          : null,
      );
    },
    simulateTransaction(base64) {
      const result = svm.simulateTransaction(decode(base64));
      return withContext({ err: result instanceof FailedTransactionMetadata ? `${result.err()}` : null, logs: [] });
    },
    sendTransaction(base64) {
      const transaction = decode(base64);
      const accounts = getCompiledTransactionMessageDecoder().decode(transaction.messageBytes).staticAccounts;
      const preTokenBalances = balancesOf(accounts);
      const result = svm.sendTransaction(transaction);
      if (result instanceof FailedTransactionMetadata) throw new Error(`${result.err()}`);
      const signature = getSignatureFromTransaction(transaction);
      const meta = { err: null, preTokenBalances, postTokenBalances: balancesOf(accounts) };
      landed.unshift({
        signature,
        accounts,
        slot: newestSlot() + 1,
        blockTime: now(),
        err: null,
        transaction: [base64, "base64"],
        meta,
      });
      return signature;
    },
    getSignatureStatuses: (signatures) =>
      withContext(
        signatures.map((each) =>
          landed.some(({ signature }) => signature === each) ? { err: null, confirmationStatus: "finalized" } : null,
        ),
      ),
    getTransaction(wanted, { maxSupportedTransactionVersion }) {
      const found = landed.find(({ signature }) => signature === wanted);
      const isVersion1 = found && Buffer.from(found.transaction[0], "base64")[0] === 0x81;
      if (isVersion1 && !(maxSupportedTransactionVersion >= 1))
        throw Object.assign(new Error("unsupported version"), { code: -32015 });
      return found ?? null;
    },
    getSignaturesForAddress(address, { until }) {
      const all = landed.filter(({ accounts }) => accounts.includes(address));
      return all.slice(0, until ? all.findIndex(({ signature }) => signature === until) : undefined);
    },
    getTokenAccountsByOwner: (owner, { programId }) =>
      withContext(
        tokenAccounts
          .filter((account) => programId === TOKEN_PROGRAM_ADDRESS && tokenAt(account).owner === owner)
          .map((pubkey) => ({ pubkey, account: { data: { parsed: { info: { mint: MINT } } } } })),
      ),
  };

  const listener = await listen(async (request, response) => {
    const { id, method, params = [] } = await json(request);
    const answer = await (async () => ({ result: methods[method](...params) }))().catch((error) => ({
      error: { code: error.code ?? -32603, message: `${error}` },
    }));
    response.setHeader("content-type", "application/json").end(JSON.stringify({ jsonrpc: "2.0", id, ...answer }));
  });

  function expireBlockhash() {
    svm.expireBlockhash();
    clock.aheadSeconds += 90;
  }
  const config = { computeUnitLimit: 100_000, loadedAccountsDataSizeLimit: 1_000_000 };
  const sign = (terms) => signTransfer({ ...terms, config, blockhash: svm.latestBlockhash() });
  return { ...listener, newWallet, expireBlockhash, sign, land: methods.sendTransaction, newestSlot };
}
