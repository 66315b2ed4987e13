"""Loaded into each Python process under `tollbook run`.

httpx with a transport of its own, and aiohttp, ignore the proxy variables. This points
them at the run's proxy when they are imported, and does nothing else.
"""

from __future__ import annotations

import functools
import importlib.machinery
import importlib.util
import os
import sys
from types import ModuleType

# Importing `typing` would slow the start of every Python process.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

PROXY = os.environ.get("TOLLBOOK_RUN_PROXY")


def default_proxy(owner: type, method_name: str, proxy: object) -> None:
    method = getattr(owner, method_name)

    @functools.wraps(method)
    def with_proxy(*args: Any, **options: Any) -> Any:
        if options.get("proxy") is None and not options.get("uds"):
            options["proxy"] = proxy
        return method(*args, **options)

    setattr(owner, method_name, with_proxy)


def point_httpx(httpx: ModuleType) -> None:
    for transport in (httpx.HTTPTransport, httpx.AsyncHTTPTransport):
        default_proxy(transport, "__init__", httpx.Proxy(PROXY))


def point_aiohttp(aiohttp: ModuleType) -> None:
    default_proxy(aiohttp.ClientSession, "_request", PROXY)


class PointOnImport:
    def __init__(self) -> None:
        self.waiting: dict[str, Callable[[ModuleType], None]] = {"httpx": point_httpx, "aiohttp": point_aiohttp}

    def find_spec(self, name: str, *_: object) -> importlib.machinery.ModuleSpec | None:
        point = self.waiting.pop(name, None)
        if point is None:
            return None
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.waiting[name] = point
        if spec is not None and spec.loader is not None:
            execute = spec.loader.exec_module

            def execute_and_point(module: ModuleType) -> None:
                execute(module)
                try:
                    if module.__name__ == name:
                        point(module)
                except AttributeError as error:
                    sys.stderr.write(f"tollbook: {name} may go round the proxy: {error}\n")

            spec.loader.exec_module = execute_and_point  # type: ignore[method-assign]
        return spec


def load_next_sitecustomize() -> None:
    """This file stands before the user's own, and before those of runs around this one."""
    here = os.path.dirname(__file__)
    spec = importlib.machinery.PathFinder.find_spec(__name__, [path for path in sys.path if path != here])
    if spec is not None and spec.loader is not None:
        sys.modules[__name__] = module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)


if PROXY:
    sys.meta_path.insert(0, PointOnImport())
load_next_sitecustomize()
