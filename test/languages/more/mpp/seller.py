"""Sells `sunny` through pympp. It takes a facilitator's URL and a price, and prints its port."""

import secrets
import socket
import sys

from aiohttp import web
from eth_account import Account
from mpp.methods.evm import BASE_SEPOLIA_USDC
from mpp.methods.evm import server as evm
from mpp.server import Mpp, Request, Response

facilitator, price = sys.argv[1:]
method = evm.charge(
    currency=BASE_SEPOLIA_USDC,
    recipient=Account.create().address,
    facilitator=facilitator,
)
mpp = Mpp(methods=method, realm="weather.test", secret_key=secrets.token_hex(32))
charge = mpp.charge(amount=price)


async def weather(request: web.Request) -> web.Response:
    result = await charge(Request(method="GET", url=str(request.url), headers=dict(request.headers)))
    answer = result.with_receipt(Response(body=b"sunny")) if result.status == 200 else result.challenge
    return web.Response(status=answer.status, headers=list(answer.headers.items()), body=answer.body)


app = web.Application()
app.router.add_get("/weather", weather)
listener = socket.create_server(("127.0.0.1", 0))
print(listener.getsockname()[1], flush=True)
web.run_app(app, sock=listener, print=None)
