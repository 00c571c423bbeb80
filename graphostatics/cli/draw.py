"""`graphostatics draw`."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from ..api import DPI, FORMATS, Sheet, draw, format_of
from ..case.files import inputs_of
from ..errors import CaseError
from ..language import LANGUAGES
from ..render.files import write_files
from ..sheet.style import STYLES
from .common import naming, solve_file, warn


def add_sheet_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of every command that draws."""
    parser.add_argument("--format", choices=FORMATS, help="the format, where the output is a folder (svg)")
    parser.add_argument("--paper", help='A4 to A0, Letter or Tabloid; "A3 portrait" stands it up')
    parser.add_argument("--scale", help="the scale of the main figure, such as 1:50")
    parser.add_argument("--language", choices=LANGUAGES)
    parser.add_argument("--style", choices=STYLES)
    parser.add_argument("--dpi", type=float, default=DPI, help="the resolution of a PNG (%(default)g)")
    parser.add_argument("--editable-text", action="store_true", help="SVG letters as text, not as outlines")


def sheet_options(arguments: argparse.Namespace) -> dict[str, str]:
    """Those options, as `draw` takes them."""
    return {
        key: value for key in ("paper", "scale", "language", "style") if (value := getattr(arguments, key))
    }


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    parser.add_argument("cases", metavar="CASE", nargs="+", help="case files")
    parser.add_argument(
        "-o", "--output", metavar="OUT", help="a file, or a folder (by default the current one)"
    )
    add_sheet_arguments(parser)
    parser.add_argument("--together", action="store_true", help="all the cases on one sheet, at one scale")


def output_paths(output: str | None, stems: Sequence[str], form: str | None) -> list[Path]:
    """A file for each sheet: `output` itself, or one of each stem inside it if it is a folder."""
    place = Path(output or ".")
    if output and place.suffix and not place.is_dir() and not output.endswith(("/", "\\")):
        if format_of(place) != (form or format_of(place)):
            raise CaseError("--format", f"{form} contradicts the name {output}", "Give one or the other")
        if len(stems) > 1:
            raise CaseError("-o", "names one file for several cases", "Name a folder, or add --together")
        return [place]
    if len({stem.lower() for stem in stems}) < len(stems):
        raise CaseError(
            "-o", "two cases have the same name, so one sheet would replace the other", "Rename one"
        )
    return [place / f"{stem}.{form or 'svg'}" for stem in stems]


def run(arguments: argparse.Namespace) -> int:
    """Draw every case, and write the files only when all are drawn."""
    batches = [arguments.cases] if arguments.together else [[case] for case in arguments.cases]
    paths = output_paths(arguments.output, [Path(batch[0]).stem for batch in batches], arguments.format)
    files: dict[Path, bytes] = {}
    for batch, path in zip(batches, paths, strict=True):
        made = _sheet(batch, arguments)._files(path, arguments.dpi, arguments.editable_text)
        if clash := set(made) & set(files):
            raise CaseError("", "would be written for two cases", "Rename one of them", str(clash.pop()))
        files.update(made)
    write_files(files, [source for case in arguments.cases for source in inputs_of(case)])
    print(*files, sep="\n")
    return 0


def _sheet(cases: Sequence[str], arguments: argparse.Namespace) -> Sheet:
    solutions = [solve_file(case, arguments.language) for case in cases]
    with naming(cases[0]):
        sheet = draw(solutions, **sheet_options(arguments), units=None)
    for case, solution in zip(cases, solutions, strict=True):
        warn(case, solution.warnings)
    warn(cases[0], sheet.warnings)
    return sheet
