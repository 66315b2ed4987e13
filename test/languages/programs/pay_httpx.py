"""The official client on httpx. It buys each URL of its arguments, and prints the answer."""

import asyncio
import os
import sys

from eth_account import Account
from x402 import x402Client
from x402.http.clients import x402HttpxClient
from x402.mechanisms.evm import EthAccountSigner
from x402.mechanisms.evm.exact import ExactEvmScheme


async def main():
    signer = EthAccountSigner(Account.from_key(os.environ["WALLET_KEY"]))
    async with x402HttpxClient(x402Client().register("eip155:84532", ExactEvmScheme(signer)), timeout=30) as http:
        for url in sys.argv[1:]:
            response = await http.get(url)
            print(response.status_code, response.text)


asyncio.run(main())
