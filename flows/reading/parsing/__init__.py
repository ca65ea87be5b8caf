"""One raw file in; its typed rows and their problems out. Every source shares this reader."""

from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.rows import ParsedBatch, parse_file

__all__ = ["ParsedBatch", "ReadOptions", "UnreadableFileError", "parse_file"]
