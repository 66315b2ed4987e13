/**
 * The words of x402's codes for a check that failed before anything was broadcast. A code with any other word
 * ("failed", "timeout", one from a later release) is not taken for such a check.
 */
export const CHECK_WORDS: ReadonlySet<string> = new Set(
  `2022 2612 a accounts action active address admitted after allowance allowed amount approval args asset at ata auth
  authenticator authorization authorizer balance be before below binding bps budget busy by calldata caller cannot
  canonical capture ceiling chain channel charge checked claim claimed collector compute contract could count create
  credential cumulative data deadline decoded delay delegated deposit derive destination domain early eip2612 eip3009
  eip6492 eip712 entries entry erc20 erc3009 erc6492 eth event events exceeded exceeds excessive expiration expired
  expires extension extra facilitator factory far fee field fifth flow for format found fourth from full function
  funds gas group has high id in included incorrect index info instruction instructions insufficient invalid is
  isolated kyt length lifecycle lifetime limit low malformed managed matching maximum memo message method min minimum
  mint mismatch missing multiple name network no non nonce not nothing of op open operation operator optional or
  ordering out overflow owner payee payer payload payment pending permit2 permitted policy price priority program
  range receive receiver recipient refund relayed remainder request required requirements salt scheme seed selector
  sender settle seventh signature signatures signed signer signers simulation sixth size smart source spender spl
  subinvocations supported target to token too transaction transfer transferring transfers tx type typed
  unauthenticated unauthorized undeployed unexpected units unknown unsafe unsigned unsupported upto valid value
  version violation void voucher wallet withdraw wrong yet zero`.split(/\s+/),
);
