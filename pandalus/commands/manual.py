"""`pandalus manual`."""

import html
import re
import sys
import webbrowser
from argparse import Namespace
from importlib.resources import files
from pathlib import Path

from markdown_it import MarkdownIt

from pandalus.common.folders import machine_cache
from pandalus.common.text import did_you_mean
from pandalus.errors import UsageError

_PAGES = Path(str(files("pandalus.docs")))
_STYLE = """
body { max-width: 60rem; margin: 1rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; }
table { border-collapse: collapse; } td, th { padding: .3rem .6rem; border-bottom: 1px solid #ccc; text-align: left; }
pre { padding: .7rem; overflow-x: auto; background: #f4f5f7; } img { max-width: 100%; }
"""


def _with_anchor(heading: re.Match[str]) -> str:
    words = html.unescape(re.sub("<[^>]*>", "", heading[2])).lower()
    anchor = re.sub(r"[^\w -]", "", words).replace(" ", "-")
    return f'<h{heading[1]} id="{anchor}">{heading[2]}</h{heading[1]}>'


def _as_html(page: Path) -> str:
    body = MarkdownIt().enable("table").render(page.read_text(encoding="utf-8"))
    body = re.sub(r"<h(\d)>(.*?)</h\1>", _with_anchor, body)
    # The repository's other files are not installed.
    body = re.sub(r'<a href="\.\./[^"]*">(.*?)</a>', r"\1", body, flags=re.S)
    body = re.sub(r'(href="[\w-]+)\.md', r"\1.html", body)
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>Pandalus: {page.stem}</title>'
        f'<style>{_STYLE}</style><nav><a href="README.html">Contents</a></nav>{body}</html>'
    )


def main(arguments: Namespace) -> None:
    pages = {path.stem: path for path in sorted(_PAGES.glob("*.md"))}
    if (name := Path(arguments.page).stem) not in pages:
        raise UsageError(f"The manual has no page {name!r}.{did_you_mean(name, pages)} It has: {', '.join(pages)}.")
    folder = machine_cache() / "manual"
    folder.mkdir(parents=True, exist_ok=True)
    for stem, page in pages.items():
        (folder / f"{stem}.html").write_text(_as_html(page), encoding="utf-8")
    print(f"Open {folder / name}.html in a browser. As plain text, it is {pages[name]}.")
    if sys.stdout.isatty():
        webbrowser.open((folder / f"{name}.html").resolve().as_uri())
