"""Prints each ratio, with both of its sides measured here and now."""

import argparse
import tempfile
from pathlib import Path

from benchmarks import estimators, runs, versions
from benchmarks.measuring import HEADINGS, SkippedError
from pandalus.reference.sources import markdown_table

GROUPS = {
    group.__name__: group
    for group in (
        versions.start,
        runs.sequence,
        runs.runs,
        runs.loading,
        estimators.kriging,
        estimators.cpue,
        runs.tenfold,
        runs.many_files,
    )
}

parser = argparse.ArgumentParser(prog="bin/benchmark", description=__doc__)
parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)} (default: all)")
names = parser.parse_args().groups or list(GROUPS)
if unknown := set(names) - GROUPS.keys():
    parser.error(f"there is no group {unknown.pop()}")
print(markdown_table(HEADINGS, []), end="", flush=True)
skipped = []
with tempfile.TemporaryDirectory() as folder:
    for name in names:
        try:
            for row in GROUPS[name](Path(folder)):
                print(markdown_table(HEADINGS, [row.cells()]).splitlines()[-1], flush=True)
        except SkippedError as error:
            skipped.append(f"\nSkipped in {name}: {error}.")
print(*skipped)
