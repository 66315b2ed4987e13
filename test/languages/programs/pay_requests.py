"""The official client on requests. It buys each URL of its arguments, and prints the answer."""

import os
import sys

from eth_account import Account
from x402 import x402ClientSync
from x402.http.clients import x402_requests
from x402.mechanisms.evm import EthAccountSigner
from x402.mechanisms.evm.exact import ExactEvmScheme

signer = EthAccountSigner(Account.from_key(os.environ["WALLET_KEY"]))
with x402_requests(x402ClientSync().register("eip155:84532", ExactEvmScheme(signer))) as session:
    for url in sys.argv[1:]:
        response = session.get(url)
        print(response.status_code, response.text)
