"""Feeds the reader and the layout parser damaged input. `python -m tests.support.fuzzing SECONDS [SEED]` runs it for longer."""

import copy
import faulthandler
import gzip
import io
import itertools
import random
import sys
import time
import tomllib
import zipfile
from datetime import datetime

import polars as pl

from pandalus.errors import PandalusError
from pandalus.flows.reading.parsing.options import Correction
from pandalus.settings.layouts import BUILT_IN_FOLDER
from tests.flows.reading.test_formats import FIXED
from tests.flows.reading.test_layouts import ZIFF
from tests.support.parsing import parquet, parse, workbook

HANG_S = 30
WORDS = [
    *[
        '"',
        ",",
        ";",
        "|",
        ".",
        "-",
        "+",
        "e",
        "E",
        "%",
        "/",
        ":",
        "T",
        "Z",
        "{",
        "}",
        "{}",
        "[",
        "]",
        "(",
        "*",
        "^",
        "$",
        "\\",
        "@",
        "#",
        "é",
        "İ",
        "ß",
        "²",
        "٣",
        "\ufeff",
        "\x1a",
    ],
    *(
        "",
        " ",
        "\t",
        "\n",
        "\r",
        "\0",
        "NA",
        "inf",
        "1e999",
        "9" * 30,
        "0",
        "-0",
        "1,234",
        "1.234",
        "44350",
        "20210603",
    ),
    *("13/06/21", "0000-00-00", "9999-12-31 23:59:59-14:00", "24:00", "line", "date", "lat", "nbpc", "null", "sep=;"),
]
TOWS = [["tow_id", "date", "lat", "lon", "depth_m", "valid"], ["007", datetime(2021, 6, 3), 49.5, -64.25, None, True]]
CSV = 'Title\ntow_id;date;lat;lon;depth_m;note\n1;13/06/2021;49,5;-64;1 200;"a\nb"\n2;3 juin 2021;49;-64;NA;2"\n'
GEOJSON = '{"features": [{"properties": {"kind": "stock", "name": "9", "closed_from": "2017-12-15"}, "geometry": {"type": "Polygon", "coordinates": [[[-65, 49], [-64, 49], [-64, 50], [-65, 49]]]}}]}'
ZIFF_FILE = tomllib.loads((BUILT_IN_FOLDER / "ziff.toml").read_text())
ZIFF_LAYOUT = ZIFF_FILE["sources"]["logbooks"] | {"missing_values": [0]}
ZIFF_LAYOUT["columns"] = ZIFF_FILE["columns"] | ZIFF_LAYOUT["columns"]
SAMPLES = [
    (CSV.encode(), "survey_tows", {"columns": {"depth_m": {"unit": "fathom", "codes": {"x": 1.5}, "blank": 2}}}),
    (b"vessel_id,time,lat,lon\nv,2021-06-03 14:30:00,49,-64\nv,6/13/2021 2:30 PM,49,-64\n", "vms_positions", {}),
    (workbook(TOWS), "survey_tows", {"sheet": "Feuil1", "columns": {"date": {"unit": "excel"}}}),
    (parquet(pl.DataFrame(TOWS[1:], TOWS[0], orient="row")), "survey_tows", {}),
    (b"x\n007950515490300640900120\n", "survey_tows", FIXED),
    (ZIFF.encode(), "logbooks", ZIFF_LAYOUT),
    (ZIFF.encode(), "vessels", {"use": "ziff"}),
    (GEOJSON.encode(), "areas", {}),
]


def _damage(rng, content):
    if content.startswith(b"PK") and rng.random() < 0.9:
        parts = {
            name: zipfile.ZipFile(io.BytesIO(content)).read(name)
            for name in zipfile.ZipFile(io.BytesIO(content)).namelist()
        }
        name = rng.choice(["xl/worksheets/sheet1.xml"] * 5 + list(parts))
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            for each, part in (parts | {name: _damage(rng, parts[name])}).items():
                archive.writestr(each, part)
        return file.getvalue()
    for _ in range(rng.randint(1, 4)):
        at, word = rng.randrange(len(content) + 1), rng.choice(WORDS).encode()
        new = rng.choice([word, word, word * 9, rng.randbytes(1), content[rng.randrange(len(content) + 1) :][:20]])
        content = content[:at] + new + content[at + rng.choice([0, 1, len(new), 8, 999] + [0] * 4) :]
    return gzip.compress(content, mtime=0) if rng.random() < 0.05 else content


def _change_layout(rng, given):
    """A layout with one value, somewhere in it, replaced or added."""
    keys = [
        "header",
        "fallback",
        "join",
        "dates",
        "constant",
        "unit",
        "once",
        "codes",
        "only_if",
        "decimals",
        "blank",
        "otherwise",
        "files",
        "fields",
        "columns",
    ]
    values = [
        *WORDS,
        "ddmm.m",
        "lb",
        "sas",
        "date_deb",
        "pds_vif",
        3,
        -1,
        1.5,
        True,
        [],
        {},
        ["date_cap", "nbpc"],
        {"0": ""},
    ]
    given = inner = copy.deepcopy(given)
    while (
        nested := [
            v for v in (inner.values() if isinstance(inner, dict) else inner) if isinstance(v, dict | list) and v
        ]
    ) and rng.random() < 0.85:
        inner = rng.choice(nested)
    inner[rng.choice([*inner, *keys]) if isinstance(inner, dict) else rng.randrange(len(inner))] = rng.choice(values)
    return given


def try_case(seed):
    """Read one randomly damaged case, and return whether it was read. Anything but a clear refusal is raised."""
    rng = random.Random(seed)
    content, source, layout = rng.choice(SAMPLES)
    content = _damage(rng, content) if rng.random() < 0.7 else content
    layout = _change_layout(rng, layout) if rng.random() < 0.4 else layout
    fix = Correction(
        rng.choice(["1", "007", *WORDS]),
        rng.choice(["date", "depth_m", "tow_id", "valid"]),
        rng.choice([None, *WORDS]),
        rng.choice(WORDS),
    )
    try:
        parse(content, source, layout, (fix,) if rng.random() < 0.3 else ())
    except PandalusError:
        return False
    return True


if __name__ == "__main__":
    end_s, first_seed = time.monotonic() + float(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    n_read = n_failed = 0
    for seed in itertools.count(first_seed):
        if time.monotonic() > end_s:
            break
        faulthandler.dump_traceback_later(HANG_S, exit=True)
        try:
            n_read += try_case(seed)
        # A panic of polars is no Exception.
        except BaseException as error:
            n_failed += 1
            print(f"Seed {seed}: {error!r:.200}", flush=True)
    print(f"{seed - first_seed:,} cases: {n_read:,} read, {n_failed:,} failed, the others refused")
    sys.exit(n_failed > 0)
