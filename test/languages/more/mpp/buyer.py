"""Buys each URL in turn with pympp, and prints each answer's status and body."""

import asyncio
import os
import sys

from eth_account import Account
from mpp.client import Mpp
from mpp.methods.evm import BASE_SEPOLIA_USDC
from mpp.methods.evm import client as evm


async def main() -> None:
    account = Account.from_key(os.environ["WALLET_KEY"])
    method = evm.charge(currency=BASE_SEPOLIA_USDC, account=account)
    async with Mpp(methods=[method]) as client:
        for url in sys.argv[1:]:
            response = await client.fetch(url)
            print(response.status_code, response.text)


asyncio.run(main())
