"""`--watch`: does a job again whenever one of its files is saved."""

import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from ..errors import CaseError, ConstructionError
from .common import refuse

_PAUSE = 0.15  # seconds; a file must also be still for this long, since editors save in several writes
_Stamp = tuple[int, int, int] | None


def watch(job: Callable[[], None], inputs: Callable[[], Iterable[Path]]) -> int:
    """Run until interrupted. A broken save is reported, and leaves the last good drawing in place."""
    print("Watching for changes. Press Ctrl+C to stop.", file=sys.stderr, flush=True)
    try:
        while True:
            # Stamped before the job, so that a save made while it runs is not missed.
            seen = _stamps(inputs())
            try:
                job()
            except (CaseError, ConstructionError) as error:
                refuse(error)
            _await_change(seen)
    except KeyboardInterrupt:
        return 0


def _await_change(seen: dict[Path, _Stamp]) -> None:
    last = seen
    while True:
        time.sleep(_PAUSE)
        now = _stamps(seen)
        if now != seen and now == last:
            return
        last = now


def _stamps(files: Iterable[Path]) -> dict[Path, _Stamp]:
    return {file: _stamp(file) for file in files}


def _stamp(file: Path) -> _Stamp:
    try:
        status = file.stat()
    except (OSError, ValueError):  # gone for a moment, as when an editor saves by renaming
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
