import doctest
import re

import polars as pl
import pytest

from tests.support.folders import REPOSITORY

PAGE = REPOSITORY / "docs/reference/estimators.md"


@pytest.mark.parametrize("library", ["polars", "pandas"])
def test_the_examples_print_what_the_page_shows(library):
    # Without its fences, which doctest would take for output, the page keeps its line numbers.
    text = re.sub(r"(?m)^```.*$", "", PAGE.read_text(encoding="utf-8"))
    if library == "pandas":
        text = text.replace("pl.DataFrame(", "as_pandas(")
    names = {"as_pandas": lambda columns: pl.DataFrame(columns).to_pandas()}
    examples = doctest.DocTestParser().get_doctest(text, names, PAGE.name, str(PAGE), lineno=0)
    result = doctest.DocTestRunner(verbose=False).run(examples)
    assert (result.attempted > 0, result.failed) == (True, 0)
