"""Calls an echo server in each way that httpx and aiohttp offer, and prints the answers as JSON.

Arguments: its https and http URLs, its Unix socket, and a proxy of the program's own. The run's proxy takes out the
Tollbook-Tags header, so the server can tell which requests came through it.
"""

import asyncio
import json
import sys

import aiohttp
import httpx
import httpx2

secure, plain, socket_path, own_proxy = sys.argv[1:]
TAGS = {"Tollbook-Tags": "task=1"}
answers = {}


async def call_httpx(library):
    def get(way, url, **options):
        with library.Client(headers=TAGS, timeout=30, **options) as client:
            answers[f"{library.__name__} {way}"] = client.get(url).text

    get("by default", secure)
    get("with a transport", secure, transport=library.HTTPTransport(retries=1))
    get("over http", plain, transport=library.HTTPTransport())
    get("without trust_env", secure, trust_env=False)
    get("on a Unix socket", plain, transport=library.HTTPTransport(uds=socket_path))
    get("with its own proxy", plain, proxy=own_proxy)
    async with library.AsyncClient(headers=TAGS, timeout=30, transport=library.AsyncHTTPTransport()) as client:
        answers[f"{library.__name__} with an async transport"] = (await client.get(secure)).text


async def call_aiohttp():
    async def get(way, url, **options):
        async with aiohttp.ClientSession(headers=TAGS, **options) as session:
            # The second request reuses the connection.
            for _ in range(2):
                async with session.get(url) as response:
                    answers[f"aiohttp {way}"] = await response.text()

    await get("by default", secure)
    await get("over http", plain)
    await get("with trust_env", secure, trust_env=True)
    await get("on a Unix socket", plain, connector=aiohttp.UnixConnector(socket_path))
    await get("with its own proxy", plain, proxy=own_proxy)


async def main():
    await call_httpx(httpx)
    await call_httpx(httpx2)
    await call_aiohttp()
    print(json.dumps(answers))


asyncio.run(main())
