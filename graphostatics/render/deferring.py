"""Lets a library be imported without the slow modules that it names but that we never reach."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType


class _StandIn(ModuleType):
    """Its functions import the real module when they are first called, so the library still works in full."""

    def __getattr__(self, name: str) -> Callable[..., object]:
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *args, **options: getattr(import_module(self.__name__), name)(*args, **options)


@contextmanager
def deferring(*modules: str) -> Iterator[None]:
    """Within the block, `from module import function` costs nothing for these modules."""
    # Another thread could import one of them meanwhile, and would be handed the stand-in.
    names = [name for name in modules if name not in sys.modules and threading.active_count() == 1]
    sys.modules.update({name: _StandIn(name) for name in names})
    try:
        yield
    finally:
        for name in names:
            del sys.modules[name]
