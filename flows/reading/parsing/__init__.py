"""The reader that all sources share. It turns one raw file into typed rows and their problems."""

from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.rows import ParsedBatch, parse_file

__all__ = ["ParsedBatch", "ReadOptions", "UnreadableFileError", "parse_file"]
