"""Loaded into each Python process under `tollbook run`.

httpx with a transport of its own, and aiohttp, ignore the proxy variables. This points them at the run's proxy when
they are imported, and does nothing else. Annotations are quoted so that it also loads in a system's old Python 3.
"""

import functools
import importlib.machinery
import importlib.util
import os
import sys

# Importing `typing` would slow the start of every Python process.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType
    from typing import Any

PROXY = os.environ.get("TOLLBOOK_RUN_PROXY")


def add_options(owner: type, method_name: str, choose: "Callable[[Any, dict[str, Any]], dict[str, Any]]") -> None:
    """Gives each call that names no proxy the keyword arguments that `choose` returns."""
    method = getattr(owner, method_name)

    @functools.wraps(method)
    def with_options(self: object, *args: "Any", **options: "Any") -> "Any":
        if options.get("proxy") is None:
            options.update(choose(self, options))
        return method(self, *args, **options)

    setattr(owner, method_name, with_options)


def point_httpx(httpx: "ModuleType") -> None:
    # On a transport, `trust_env` means that it reads SSL_CERT_FILE, which holds the run's authority.
    proxied = {"proxy": httpx.Proxy(PROXY), "trust_env": True}
    for transport in (httpx.HTTPTransport, httpx.AsyncHTTPTransport):
        add_options(transport, "__init__", lambda _, options: {} if options.get("uds") else proxied)


def point_aiohttp(aiohttp: "ModuleType") -> None:
    def choose(session: "Any", _: object) -> "dict[str, Any]":
        has_own_proxy = getattr(session, "_default_proxy", None) is not None
        return {"proxy": PROXY} if isinstance(session.connector, aiohttp.TCPConnector) and not has_own_proxy else {}

    add_options(aiohttp.ClientSession, "_request", choose)


class PointOnImport:
    """An import hook, so that a program pays nothing for a library that it does not use."""

    def __init__(self) -> None:
        self.pointers = {"httpx": point_httpx, "httpx2": point_httpx, "aiohttp": point_aiohttp}

    def find_spec(self, name: str, path: object = None, target: object = None) -> "Any":
        # The name is taken out during the search, which would otherwise come back here.
        point = self.pointers.pop(name, None)
        if point is None:
            return None
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.pointers[name] = point
        if spec is not None and spec.loader is not None:
            execute = spec.loader.exec_module

            def execute_and_point(module: "ModuleType") -> None:
                execute(module)
                try:
                    # One loader may serve a whole archive of modules.
                    if module.__name__ == name:
                        point(module)
                except (AttributeError, TypeError) as error:
                    sys.stderr.write(f"tollbook: {name} may go round the proxy: {error}\n")

            spec.loader.exec_module = execute_and_point  # type: ignore[method-assign]
        return spec


def load_next_sitecustomize() -> None:
    """Python loads only the first on its path. This one hides the user's, the system's and that of an outer run."""
    here = os.path.dirname(__file__)
    later = sys.path[sys.path.index(here) :] if here in sys.path else sys.path
    spec = importlib.machinery.PathFinder.find_spec("sitecustomize", [path for path in later if path != here])
    if spec is not None and spec.loader is not None:
        sys.modules["sitecustomize"] = module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)


if PROXY:
    sys.meta_path.insert(0, PointOnImport())
load_next_sitecustomize()
