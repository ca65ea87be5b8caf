"""Fills in a workbook of problems as a clerk would."""

import shutil
import subprocess

import pytest
from openpyxl import load_workbook

from pandalus.notes.catalogue import words

CODES = {label: code for code, labels in words()["workbook"].items() for label in labels}
needs_libreoffice = pytest.mark.skipif(not shutil.which("localc"), reason="LibreOffice Calc is not installed")


def _tables(book):
    """Each sheet of problems, with the codes of our columns, the supplier's headers, and its lines."""
    for sheet in book:
        rows = list(sheet.iter_rows())
        for number, row in enumerate(rows):
            codes = [CODES.get(cell.value) for cell in row]
            if {"wrong", "file"} <= set(codes):
                n_ours = codes.index("file") + 1
                yield sheet, codes[:n_ours], [cell.value for cell in row[n_ours:]], rows[number + 1 :]


def _as_line(sheet, codes, headers, cells):
    values = [cell.value for cell in cells]
    row = {header: value or "" for header, value in zip(headers, values[len(codes) :], strict=True)}
    return dict(zip(codes, values, strict=False)) | {"sheet": sheet.title, "row": row}


def lines_of(path):
    """Each line by the codes of its columns, with its `sheet` and the supplier's whole `row`."""
    return [_as_line(*table, cells) for *table, lines in _tables(load_workbook(path)) for cells in lines]


def answer(path, to, decide):
    """Save a copy with answers. `decide` gives a line's new cells, a list of them to copy the line, or None."""
    book = load_workbook(path)
    for sheet, codes, headers, lines in list(_tables(book)):
        for cells in lines:
            answers = ("reason" in codes and decide(_as_line(sheet, codes, headers, cells))) or []
            first, *copies = [
                {"reason": "Checked", "answered_by": "The clerk"} | each
                for each in (answers if isinstance(answers, list) else [answers])
            ] or [{}]
            for copy in copies:
                sheet.append([copy.get(code, cell.value) for code, cell in zip(codes, cells, strict=False)])
            for code, value in first.items():
                cells[codes.index(code)].value = value
    to.parent.mkdir(parents=True, exist_ok=True)
    book.save(to)
    return to


def save_with_libreoffice(path, folder, suffix="xlsx"):
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--convert-to", suffix, "--outdir", folder, path], check=True, capture_output=True
    )
    return folder / path.with_suffix(f".{suffix}").name
