"""The two ways in which work is refused."""


class CaseError(ValueError):
    """Input that cannot be used: which key, why, and what to do about it."""

    def __init__(self, key: str, cause: str, cure: str = "", file: str = "") -> None:
        super().__init__(key, cause, cure, file)
        self.key, self.cause, self.cure, self.file = key, cause, cure, file

    def __str__(self) -> str:
        place = "".join(f"{part}: " for part in (self.file, self.key) if part)
        return f"{place}{self.cause.rstrip('.')}." + (f" {self.cure.rstrip('.')}." if self.cure else "")

    def under(self, table: str) -> "CaseError":
        """The same error, with its key given from the enclosing table."""
        return CaseError(".".join(filter(None, (table, self.key))), self.cause, self.cure, self.file)

    def in_file(self, file: str) -> "CaseError":
        """The same error, naming the file unless it names one already."""
        return CaseError(self.key, self.cause, self.cure, self.file or file)


class ConstructionError(ValueError):
    """A move that ruler and compass cannot make, such as meeting two parallels."""
