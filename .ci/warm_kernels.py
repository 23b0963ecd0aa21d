"""Jupyter kernels that start with the large libraries loaded.

Most notebooks spend longer importing those than running their own cells. So one process imports them once, and each
test's kernel is a fresh fork of it. It never imports hlrc_nb, and nothing passes from one notebook to the next.
"""

import atexit
import gc
import multiprocessing
import os
import sys
from typing import Any

from jupyter_client.provisioning import LocalProvisioner

LIBRARIES = """ipykernel.kernelapp ipykernel.debugger fastcore.test hypothesis.strategies matplotlib.pyplot networkx
numba.np.arraymath numba.np.linalg numba.cpython.unicode numba.typed numpy.testing pandas scipy.sparse.csgraph
scipy.stats seaborn sklearn.cluster sklearn.decomposition sklearn.metrics nbclient nbformat""".split()


def _serve(connection_file: str, folder: str, environment: dict[str, str]) -> None:
    from ipykernel.kernelapp import IPKernelApp

    gc.freeze()  # the libraries are no garbage
    os.setsid()  # so that its own children end with it
    os.chdir(folder)
    os.environ.update(environment)
    multiprocessing.set_start_method(None, force=True)
    sys.path[:] = [path for path in sys.path if path != os.path.dirname(__file__)]
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    try:
        IPKernelApp.launch_instance(["-f", connection_file])
    finally:
        atexit._run_exitfuncs()  # a fork ends without them, and would leave its temporary folders behind


class _AsPopen:
    """A forked process, with the methods that Jupyter expects of one that it started."""

    stdin = stdout = stderr = None

    def __init__(self, process: Any) -> None:
        self.process, self.pid, self.kill, self.terminate = process, process.pid, process.kill, process.terminate

    def poll(self) -> int | None:
        return self.process.exitcode

    def wait(self) -> int | None:
        self.process.join()
        return self.poll()

    def send_signal(self, number: int) -> None:
        os.kill(self.pid, number)


class WarmProvisioner(LocalProvisioner):
    async def launch_kernel(self, cmd: list[str], **options: Any) -> Any:
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(LIBRARIES)
        process = context.Process(target=_serve, args=(cmd[cmd.index("-f") + 1], options["cwd"], options["env"]))
        process.start()
        self.process, self.pid, self.pgid = _AsPopen(process), process.pid, process.pid
        return self.connection_info
