"""Finds the backends, once per process. A broken plugin is set aside and harms no other."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from importlib.metadata import entry_points
from typing import Any

import pluggy

from svgfill._base.errors import BackendError
from svgfill.backends import _builtin
from svgfill.backends._compiled import CompiledBackend, GuardedBackend
from svgfill.backends._protocol import Backend
from svgfill.backends._selection import missing_method, missing_part

hookspec = pluggy.HookspecMarker("svgfill")


class _Hooks:
    @hookspec
    def svgfill_backends(self) -> Iterable[Backend | CompiledBackend] | None:
        """Return the backends that this plugin provides."""


class _Registry:
    def __init__(self) -> None:
        self.backends: dict[str, Backend] = {}
        self.failures: list[BackendError] = []
        manager = pluggy.PluginManager("svgfill")
        manager.add_hookspecs(_Hooks)
        manager.register(_builtin, "svgfill")
        for entry in sorted(entry_points(group="svgfill"), key=lambda entry: entry.name):
            plugin = f"{entry.name} ({entry.value})"
            try:
                loaded = entry.load()
                if not manager.is_registered(loaded):
                    manager.register(loaded, plugin)
                if not manager.get_hookcallers(loaded):
                    self._fail(plugin, "has no svgfill_backends() marked with @hookimpl")
            except (Exception, SystemExit) as error:
                self._fail(plugin, f"failed to load: {type(error).__name__}: {error}")
        # One at a time, where a hook call would let one plugin's exception hide all the others.
        for hook in manager.hook.svgfill_backends.get_hookimpls():
            try:
                for backend in hook.function() or ():  # type: ignore[attr-defined]
                    self._add(hook.plugin_name, backend)
            except Exception as error:
                self._fail(hook.plugin_name, f"raised {type(error).__name__}: {error}")

    def _add(self, plugin: str, backend: Any) -> None:
        if part := missing_part(backend):
            self._fail(plugin, f"offers a backend without {part}")
        elif backend.name == "auto" or backend.name in self.backends:
            self._fail(plugin, f"reuses the backend name {backend.name!r}")
        elif not missing_method(backend):
            self.backends[backend.name] = backend
        else:
            try:
                self.backends[backend.name] = GuardedBackend(backend.name, backend.kernel)
            except BackendError as error:
                self._fail(plugin, f"is set aside: {error}")

    def _fail(self, plugin: str, what: str) -> None:
        self.failures.append(BackendError(f"the plugin {plugin} {what}"))


_registry = functools.cache(_Registry)


def names() -> list[str]:
    """Return the names of the usable backends, the built-in ones first."""
    return list(_registry().backends)


def failures() -> list[BackendError]:
    """Return an error for each plugin or backend that could not be used."""
    return list(_registry().failures)


def get(name: str) -> Backend:
    """Return the backend of that name. One that has only a kernel is given the methods too.

    An unknown name is a `ValueError`, or a `BackendError` if a plugin that might have provided it
    is broken.
    """
    registry = _registry()
    if name in registry.backends:
        return registry.backends[name]
    message = f"there is no backend {name!r}; choose from auto, {', '.join(registry.backends)}"
    if registry.failures:
        raise BackendError("; ".join([message, *map(str, registry.failures)]))
    raise ValueError(message)
