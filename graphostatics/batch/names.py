"""File names made from users' names."""

import re
import unicodedata

_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)
_LONGEST = 50  # letters; at four bytes each, well within any file system's limit


class FileNames:
    """Gives each name a stem that no other has had, and that cannot lead out of its folder."""

    def __init__(self) -> None:
        self._counts: dict[str, int] = {}

    def stem(self, name: str) -> str:
        """Letters, digits, hyphens and underscores only; unique even where letter case is ignored."""
        words = re.sub(r"[^\w-]+", "-", unicodedata.normalize("NFKC", name))[:_LONGEST].strip("-") or "case"
        words = re.sub(r"-(?=\d+$)", "_", words)  # name-2 is kept for the second page of name
        stem = first = f"{words}_" if _DEVICES.fullmatch(words) else words
        while stem.casefold() in self._counts:
            self._counts[first.casefold()] += 1
            stem = f"{first}_{self._counts[first.casefold()]}"
        self._counts[stem.casefold()] = 1
        return stem
