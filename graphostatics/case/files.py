"""Case files on disk."""

import os
import tomllib
from decimal import Decimal
from pathlib import Path

from ..errors import CaseError
from .model import Case
from .reader import build


def load(path: str | os.PathLike[str]) -> Case:
    """Read and check a case file."""
    file = Path(path)
    try:
        return build(tomllib.loads(file.read_text("utf-8"), parse_float=Decimal))
    except OSError as error:
        raise CaseError("", f"cannot be read: {error.strerror}", "Check the name", str(file)) from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise CaseError("", f"is not valid TOML: {error}", "Correct that line", str(file)) from None
    except CaseError as error:
        raise error.in_file(str(file)) from None
