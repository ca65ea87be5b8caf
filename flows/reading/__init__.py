"""One raw file in; its typed rows and their problems out. Every source shares this reader."""

from pandalus.flows.reading.cells import UnreadableFileError
from pandalus.flows.reading.options import ReadOptions
from pandalus.flows.reading.rows import ParsedBatch, parse_file

__all__ = ["ParsedBatch", "ReadOptions", "UnreadableFileError", "parse_file"]
