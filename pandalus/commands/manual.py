"""`pandalus manual`: writes the manual as HTML in the user's cache folder, and opens a page of it."""

import posixpath
import shutil
import sys
import webbrowser
from argparse import Namespace
from importlib.resources import files
from itertools import pairwise
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

from pandalus.common.folders import user_cache_folder
from pandalus.common.text import did_you_mean
from pandalus.errors import UsageError

_DOCS = Path(str(files("pandalus.docs")))
_IMAGE_SUFFIXES = (".svg", ".png", ".jpg", ".jpeg", ".gif")
_STYLE = """
body { max-width: 60rem; margin: 1rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; }
table { border-collapse: collapse; } td, th { padding: .3rem .6rem; border-bottom: 1px solid #ccc; text-align: left; }
pre { padding: .7rem; overflow-x: auto; background: #f4f5f7; } img { max-width: 100%; }
"""


def _anchor(heading: Token) -> str:
    """The identifier that links use for a heading, as on GitHub: its words in lower case, joined by hyphens."""
    text = "".join(token.content for token in heading.children or () if token.type in ("text", "code_inline"))
    kept = (character for character in text.lower() if character.isalnum() or character in "_ -")
    return "".join(kept).replace(" ", "-")


def _rewrite_links(tokens: list[Token], page: PurePosixPath) -> None:
    """Point links at the HTML pages. A link to a file outside the manual becomes text, as it is not installed."""
    is_outside = False
    for token in tokens:
        if token.type == "link_open":
            url = urlsplit(str(token.attrs["href"]))
            is_relative = not url.scheme and not url.netloc
            is_outside = is_relative and posixpath.normpath(page.parent / url.path).split("/")[0] == ".."
            if is_relative and url.path.endswith(".md"):
                token.attrs["href"] = url._replace(path=url.path.removesuffix(".md") + ".html").geturl()
        if token.type in ("link_open", "link_close"):
            token.hidden = is_outside


def _page_html(text: str, page: PurePosixPath) -> str:
    """A page of Markdown as an HTML document. `page` is its path within the manual."""
    markdown = MarkdownIt().enable("table")
    tokens = markdown.parse(text)
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrs["id"] = _anchor(following)
        _rewrite_links(following.children or [], page)
    body = markdown.renderer.render(tokens, markdown.options, {})
    contents = "../" * len(page.parent.parts) + "README.html"
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>Pandalus: {page.stem}</title>'
        f'<style>{_STYLE}</style><nav><a href="{contents}">Contents</a></nav>{body}</html>'
    )


def _write_manual(folder: Path) -> None:
    """Write every page as HTML and copy the images, in the same subfolders, so that relative links still work."""
    for path in _DOCS.rglob("*"):
        name = PurePosixPath(path.relative_to(_DOCS).as_posix())
        if path.suffix == ".md":
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            html = _page_html(path.read_text(encoding="utf-8"), name)
            (folder / name).with_suffix(".html").write_text(html, encoding="utf-8")
        elif path.suffix.lower() in _IMAGE_SUFFIXES:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, folder / name)


def _find_page(wanted: str) -> str:
    """The path of a page within the manual, without its suffix. The user may omit its folder, or give only that."""
    pages = [path.relative_to(_DOCS).with_suffix("").as_posix() for path in sorted(_DOCS.rglob("*.md"))]
    name = Path(wanted).stem
    path = (Path(wanted).parent / name).as_posix()
    for candidate in (path, f"{path}/README", name):
        if candidate in pages:
            return candidate
    matches = [page for page in pages if PurePosixPath(page).name == name]
    if len(matches) > 1:
        raise UsageError(f"The manual has several pages {name!r}. Choose among: {', '.join(matches)}.")
    if not matches:
        raise UsageError(f"The manual has no page {name!r}.{did_you_mean(name, pages)} It has: {', '.join(pages)}.")
    return matches[0]


def main(arguments: Namespace) -> None:
    page = _find_page(arguments.page)
    folder = user_cache_folder() / "manual"
    _write_manual(folder)
    print(f"Open {folder / page}.html in a browser. As plain text, it is {_DOCS / page}.md.")
    if sys.stdout.isatty():
        webbrowser.open((folder / f"{page}.html").resolve().as_uri())
