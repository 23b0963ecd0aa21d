"""`make site`: turn the notebooks' stored outputs into a static site in build/site. Nothing is run."""

import inspect
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from sphinx.cmd.build import build_main

import hlrc_nb as hl

HERE = Path(__file__).resolve().parent
NOTEBOOKS, TARGET = HERE.parents[1] / "nbs", HERE.parents[1] / "build" / "site"
PARTS = {
    "The course": "1_core/*",
    "Theory": "2_theory/*",
    "Studies": "3_studies/*",
    "Answers": "4_analysis/*",
    "Guide": "guide/*",
    "Reference": "reference/*",
    "Machinery": "machinery/*",
}


def readable(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    """The cells without nbdev's directives, and with the section "Checks" folded."""
    is_folded = False
    for cell in cells:
        if cell.cell_type == "code":
            cell.source = re.sub(r"(?m)^#\|.*\n?", "", cell.source)
            if cell.source.strip():
                yield cell
            continue
        for text in filter(str.strip, re.split(r"(?m)^(?=## |Next: )", cell.source)):
            if is_folded and text.startswith(("## ", "Next: ")):
                is_folded = False
                yield new_markdown_cell("</details>")
            if text.startswith("## Checks"):
                is_folded, text = True, re.sub(r"## (.*)", r"<details><summary>\1</summary>\n", text, count=1)
            yield new_markdown_cell(re.sub(r"(?m)^###+ (.*)", r"**\1**", text) if is_folded else text)
    if is_folded:
        yield new_markdown_cell("</details>")


def contents(pattern: str, options: str) -> str:
    return f"```{{toctree}}\n:glob:\n{options}\n\n{pattern}\n```\n"


def write_pages(source: Path) -> None:
    """A copy of the notebooks for readers, with a table of contents, and a page for each folder of machinery."""
    shutil.copytree(NOTEBOOKS, source, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    for path in source.rglob("*.ipynb"):
        notebook = nbformat.read(path, as_version=4)
        notebook.cells = list(readable(notebook.cells))
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        if path == source / "index.ipynb":
            for part, pattern in PARTS.items():
                notebook.cells.append(new_markdown_cell(contents(pattern, f":hidden:\n:caption: {part}")))
        nbformat.write(notebook, path)
    for folder in (folder for folder in source.glob("machinery/*/") if any(folder.rglob("*.ipynb"))):
        page = f"# {folder.name}\n\n" + contents(f"{folder.name}/**", ":maxdepth: 1")
        folder.with_suffix(".md").write_text(page, encoding="utf-8")


def write_reference(folder: Path) -> None:
    """A page of docstrings for the package, and one for each of its public subpackages."""
    folder.mkdir()
    packages = [hl, *(getattr(hl, name) for name in hl.__all__ if inspect.ismodule(getattr(hl, name)))]
    for package in packages:
        lines = [package.__name__, "=" * len(package.__name__), ""]
        for name in package.__all__:
            if inspect.isclass(value := getattr(package, name)):
                lines += [f".. autoclass:: {package.__name__}.{name}", "   :members:", ""]
            elif callable(value):
                lines += [f".. autofunction:: {package.__name__}.{name}", ""]
        (folder / f"{package.__name__}.rst").write_text("\n".join(lines), encoding="utf-8")


class Page(HTMLParser):
    """The anchors of a built page, what it links to, and what it loads."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors: set[str] = {""}
        self.addresses: list[tuple[str, str]] = []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors.update(value for name, value in attrs if name == "id" and value)
        self.addresses += [(tag, value) for name, value in attrs if name in ("href", "src") and value]


def faults(site: Path) -> Iterator[str]:
    """Each link within the site that leads nowhere, and each thing that a page would load from the network."""
    pages = {path: Page(path) for path in site.rglob("*.html") if "_static" not in path.parts}
    for path, page in pages.items():
        for tag, address in page.addresses:
            parts = urlsplit(address)
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            if parts.netloc and tag != "a":
                yield f"{path.relative_to(site)} loads {address}"
            elif not parts.scheme and not parts.netloc:
                if not target.exists() or (target in pages and unquote(parts.fragment) not in pages[target].anchors):
                    yield f"{path.relative_to(site)} links to {address}, which does not exist"


def main() -> int:
    shutil.rmtree(TARGET, ignore_errors=True)
    with tempfile.TemporaryDirectory() as scratch:
        source, built = Path(scratch, "source"), Path(scratch, "site")
        write_pages(source)
        write_reference(source / "reference")
        options = ["--quiet", "--fail-on-warning", "--conf-dir", str(HERE), "--doctree-dir", f"{scratch}/trees"]
        status = build_main([*options, str(source), str(built)])
        shutil.copytree(built, TARGET)
    broken = sorted(set(faults(TARGET)))
    print(*broken, "The site has faults." if status or broken else "Open build/site/index.html", sep="\n")
    return 1 if status or broken else 0


if __name__ == "__main__":
    sys.exit(main())
