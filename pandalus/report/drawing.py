"""The style of the figures, and their conversion to SVG or PNG."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import matplotlib
from matplotlib.figure import Figure as Canvas

from pandalus.report.language import xml_safe

# Okabe and Ito's colours, which stay apart for colour-blind readers. Each goes with its own marker.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8A8F98", "#1D2733")
BLUE, ORANGE, GREEN, PURPLE, SKY, RED, GREY, INK = COLOURS

_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 9,
    "text.parse_math": False,
    "text.color": INK,
    "svg.fonttype": "none",
    "svg.hashsalt": "pandalus",
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "grid.color": "#E3E6EA",
    "figure.labelsize": 9,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 3,
    "hatch.linewidth": 0.5,
}


@contextmanager
def figure_style() -> Iterator[None]:
    """Set the style of the report's figures. They must be made and saved within this context."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        # The reader's browser has the fonts; ours only measure the text.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


@dataclass(frozen=True)
class Drawing:
    """A Matplotlib figure that is rendered only when it is shown, since rendering takes most of its time."""

    name: str
    canvas: Canvas

    def _render(self, **options: Any) -> bytes:
        file = io.BytesIO()
        self.canvas.savefig(file, **options)
        # The second format takes the layout of the first.
        self.canvas.set_layout_engine("none")
        return file.getvalue()

    @cached_property
    def _svg(self) -> str:
        svg = self._render(
            format="svg", dpi=130, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        ).decode()
        # In a page of many figures, their ids would clash and their style sheets would reach the others.
        svg = re.sub(r'<style.*?</style>|(?<=<g) id="[^"]*"', "", svg[svg.index("<svg") :], flags=re.S)
        svg = re.sub(r'( id="|url\(#|href="#)', rf"\1{self.name}-", svg)
        svg = svg.replace("font-family: 'DejaVu Sans'", "font-family: 'DejaVu Sans', Verdana, sans-serif")
        return xml_safe(svg.replace("<svg ", '<svg stroke-linejoin="round" ', 1))

    def as_svg(self) -> str:
        return self._svg

    def as_bitmap(self) -> bytes:
        return self._render(format="png", dpi=200, metadata={"Software": None})
