"""The official seller on FastAPI. Arguments: a facilitator's URL and the address to pay. It prints its port."""

import socket
import sys

import uvicorn
from fastapi import FastAPI, HTTPException
from x402 import x402ResourceServer
from x402.http import FacilitatorConfig, HTTPFacilitatorClient, PaymentOption, RouteConfig
from x402.http.middleware.fastapi import PaymentMiddlewareASGI
from x402.mechanisms.evm.exact import ExactEvmServerScheme

facilitator_url, pay_to = sys.argv[1:]
server = x402ResourceServer(HTTPFacilitatorClient(FacilitatorConfig(url=facilitator_url)))
server.register("eip155:84532", ExactEvmServerScheme())
cent = RouteConfig(accepts=[PaymentOption(scheme="exact", pay_to=pay_to, price="$0.01", network="eip155:84532")])

app = FastAPI()
app.add_middleware(PaymentMiddlewareASGI, routes={"GET /weather": cent, "GET /broken": cent}, server=server)


@app.get("/weather")
def weather():
    return "sunny"


@app.get("/broken")
def broken():
    raise HTTPException(500)


listener = socket.create_server(("127.0.0.1", 0))
print("Selling on port", listener.getsockname()[1], flush=True)
uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
