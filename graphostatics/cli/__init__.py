"""The `graphostatics` command: arguments, messages and exit codes."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ..errors import CaseError, ConstructionError

# Each command is a module here, with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "draw": "draw the sheet of a case",
    "solve": "print the results and their checks",
    "check": "set claimed values against the drawing",
    "size": "find the least dimension that meets the limits",
    "plates": "draw the historical plates",
    "new": "print a commented case file to start from",
    "schema": "print the JSON Schema of case files",
}
REFUSED = 2


def program() -> int:
    """The command as a process of its own, which spares the collector its start-up and its exit."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are tiny, and threads are slow to start
    gc.set_threshold(200_000)
    code = main()
    gc.freeze()
    return code


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit code."""
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    parser = argparse.ArgumentParser(
        prog="graphostatics", description="Graphical statics: solve by construction, and draw to scale."
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if words[:1] == [name]:  # only the chosen command is imported
            module = import_module(f"{__package__}.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    arguments = parser.parse_args(words)
    if arguments.version:
        from importlib.metadata import version

        print("graphostatics", version("graphostatics"))
        return 0
    if arguments.command is None:
        parser.print_help(sys.stderr)
        return REFUSED
    try:
        code: int = arguments.run(arguments)
        sys.stdout.flush()
    except (CaseError, ConstructionError) as error:
        print(f"graphostatics: {error}", file=sys.stderr)
        return REFUSED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return code
