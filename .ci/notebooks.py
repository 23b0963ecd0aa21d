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
from warm_kernels import WarmProvisioner

SKIPPED = "skipped: "  # a cell that cannot run a check here prints a line that starts with this
STOPPED = f"{SKIPPED}the rest, which needs real data."
SOLUTION = re.compile(r"<summary>Solution</summary>.*?</details>", re.DOTALL)
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def execute(notebook: NotebookNode, folder: Path, *, warm: bool, timeout: int | None) -> None:
    """Run every cell with this interpreter, whatever kernels the user has registered."""
    with tempfile.TemporaryDirectory() as sockets:
        manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
        if os.name == "posix":
            manager.transport, manager.ip = "ipc", f"{sockets}/kernel"
        if warm and sys.platform == "linux":  # elsewhere, the system's own libraries may not survive a fork
            manager.provisioner = WarmProvisioner(parent=manager, kernel_spec=manager.kernel_spec)
        client = NotebookClient(
            notebook,
            km=manager,
            timeout=timeout,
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


def run(
    path: Path, *, save: bool = False, show: bool = False, warm: bool = False, timeout: int | None = None
) -> tuple[bool, str]:
    """Whether a notebook passed, and what there is to say. In a test, missing data skips the cells from there on."""
    notebook, said = nbformat.read(path, as_version=4), []
    for cell in notebook.cells:
        cell.metadata = {}
        if cell.cell_type == "code":
            cell.outputs = []
    if not save:
        notebook.cells = with_solutions(notebook.cells)
    try:
        execute(notebook, path.parent, warm=warm, timeout=timeout)
    except (CellExecutionError, RuntimeError, TimeoutError) as error:  # a cell failed, or the kernel died or hung
        if getattr(error, "ename", "") != "DataUnavailable" or save or show or os.environ.get("HLRC_DATA"):
            return False, "\n".join([*printed(notebook)[-3:], re.sub(r"\x1b\[[0-9;]*m", "", str(error))])
        said.append(f"{STOPPED} {error.evalue.splitlines()[0]}")
    if save:
        notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
        nbformat.write(notebook, path)
    skips = [line for text in printed(notebook) for line in text.splitlines() if line.startswith(SKIPPED)]
    return True, "\n\n".join(printed(notebook)) if show else "\n".join(said + skips)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--save", action="store_true", help="store the outputs in the notebook")
    parser.add_argument("--show", action="store_true", help="print the text outputs")
    arguments = parser.parse_args()
    status = 0
    for path in arguments.paths:
        passed, said = run(path, save=arguments.save, show=arguments.show)
        status |= not passed
        print(f"{path}\n{said}\n" if said else "", end="", flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main())
