"""Run notebooks in a real Jupyter kernel: as tests, to store their outputs, or to print them."""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

SKIPPED = "skipped: "  # a cell that cannot run a check here prints a line that starts with this
STOPPED = f"{SKIPPED}the rest, which needs real data."
SOLUTION = re.compile(r"<summary>Solution</summary>.*?</details>", re.DOTALL)
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def execute(notebook: NotebookNode, folder: Path) -> None:
    """Run every cell with this interpreter, whatever kernels the user has registered."""
    with tempfile.TemporaryDirectory() as sockets:
        manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
        if os.name == "posix":
            manager.transport, manager.ip = "ipc", f"{sockets}/kernel"
        client = NotebookClient(
            notebook,
            km=manager,
            timeout=None,
            startup_timeout=300,
            record_timing=False,
            coalesce_streams=True,
            store_widget_state=False,
            resources={"metadata": {"path": str(folder)}},
        )
        client.execute(cleanup_kc=True, env={**os.environ, "TQDM_DISABLE": "1"})


def with_solutions(cells: list[NotebookNode]) -> list[NotebookNode]:
    """The cells, and after each exercise the code of its folded solution, as a cell."""
    extended = []
    for cell in cells:
        folded = "".join(SOLUTION.findall(cell.source)) if cell.cell_type == "markdown" else ""
        extended += [cell, *map(nbformat.v4.new_code_cell, re.findall(r"```python\n(.*?)```", folded, re.DOTALL))]
    return extended


def printed(notebook: NotebookNode) -> list[str]:
    """The text outputs of a notebook, in order."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    texts = [output.get("text") or output.get("data", {}).get("text/plain", "") for output in outputs]
    return [text for text in texts if text and not text.startswith("<Figure")]


def run(path: Path, *, save: bool, show: bool) -> bool:
    """Run one notebook, and say whether it passed. In a test, missing data skips the cells from there on."""
    notebook = nbformat.read(path, as_version=4)
    for cell in notebook.cells:
        cell.metadata = {}
        if cell.cell_type == "code":
            cell.outputs = []
    if not save:
        notebook.cells = with_solutions(notebook.cells)
    try:
        execute(notebook, path.parent)
    except CellExecutionError as error:
        if error.ename != "DataUnavailable" or save or show or os.environ.get("HLRC_DATA"):
            print(*printed(notebook)[-3:], re.sub(r"\x1b\[[0-9;]*m", "", str(error)), sep="\n")
            return False
        print(f"{STOPPED} {error.evalue.splitlines()[0]}")
    texts = printed(notebook)
    lines = texts if show else [line for text in texts for line in text.splitlines() if line.startswith(SKIPPED)]
    for line in lines:
        print(line, end="\n\n" if show else "\n")
    if save:
        notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
        nbformat.write(notebook, path)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--save", action="store_true", help="store the outputs in the notebook")
    parser.add_argument("--show", action="store_true", help="print the text outputs")
    arguments = parser.parse_args()
    return 0 if all([run(path, save=arguments.save, show=arguments.show) for path in arguments.paths]) else 1


if __name__ == "__main__":
    sys.exit(main())
