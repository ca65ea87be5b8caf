"""The command line. Each command's module is imported only when it runs, so that `--help` stays quick."""

import argparse
import gc
import io
import os
import sys
from importlib import import_module

from pandalus import __version__
from pandalus.commands.arguments import add_commands
from pandalus.common.streams import ignore_closed_pipes
from pandalus.errors import DAMAGE_REMEDY, PandalusError, is_damaged_database, is_full_disk

_EXAMPLES = "example:\n  pandalus demo\n  pandalus init gulf\n  pandalus run -w gulf\n  pandalus manual"
_EXIT_CODES = """exit codes:
  0  The command succeeded.
  1  It failed, and the warehouse is as it was. For check, some rows were rejected.
  2  The command or the settings are wrong."""


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pandalus",
        description="Pandalus validates a fishery's raw files, loads them into DuckDB, and computes harvest advice.",
        epilog=f"{_EXAMPLES}\n\n{_EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"pandalus {__version__}")
    parser.add_argument("--debug", action="store_true", help="show the traceback of a failure")
    add_commands(parser)
    return parser


def _error_message(error: Exception) -> str:
    if is_damaged_database(error):
        return f"{error}\n{DAMAGE_REMEDY}"
    if isinstance(error, PandalusError):
        return str(error)
    if is_full_disk(error):
        return "The disk is full, and nothing was replaced. Free some space, then try again."
    return str(error) if isinstance(error, OSError) else f"{error!r} (--debug shows where)."


def main(argv: list[str] | None = None) -> int:
    """Run the command that the arguments name, and return its exit code."""
    parser = build_parser()
    argv = sys.argv[1:] if argv is None else argv
    arguments = parser.parse_args(argv or ["--help"])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that lacks a character must not fail a run that has published.
            stream.reconfigure(errors="backslashreplace")
    try:
        exit_code: int = import_module(f"pandalus.commands.{arguments.command}").main(arguments) or 0
        sys.stdout.flush()
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    except Exception as error:
        if arguments.debug:
            raise
        print(f"Error: {_error_message(error)}", file=sys.stderr)
        return error.exit_code if isinstance(error, PandalusError) else 1
    return exit_code


def program() -> int:
    """The entry point of the `pandalus` program: `main`, with settings for a process that ends with it."""
    # Imports make many objects and little garbage.
    gc.set_threshold(200_000)
    # Linear algebra runs on one core, so OpenBLAS need not spend time starting its threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    ignore_closed_pipes()
    exit_code = main()
    # A last garbage collection would add a fifth to the time of `status`.
    gc.freeze()
    return exit_code
