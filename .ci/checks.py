"""`make test`: run every check, a few at a time, and count them."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import notebooks
from notebooks import SKIPPED, STOPPED
from project import BIN, CHECKS, ROOT

Check = Callable[[], tuple[bool, str]]  # gives whether it passed, and what it printed
TIMEOUT = 1200
LONG = ("app", "3_studies", "guide", "benchmarks", "kernels")
# These compile first, while the linters run. Otherwise several notebooks would do the same work at once.
FIRST_CALL = "import hlrc_nb as hl; H = hl.datasets.karate_club(); {}"
KERNELS = {"horc": "hl.horc(H)", "the rest": "hl.null_test(H); hl.communities(H)"}
ENVIRONMENT = {
    "HLRC_QUICK": "1",
    "HLRC_OFFLINE": "1",
    "PYTHONDONTWRITEBYTECODE": "",  # or each notebook would compile the library anew
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    # A warm kernel's libraries read these before the kernel itself could set them.
    "TQDM_DISABLE": "1",
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    "PYDEVD_DISABLE_FILE_VALIDATION": "1",
}


def command(*words: str | Path) -> tuple[bool, str]:
    try:
        options = {"env": os.environ | {"MPLBACKEND": "agg"}, "stdin": subprocess.DEVNULL, "timeout": TIMEOUT}
        result = subprocess.run(words, text=True, capture_output=True, **options)
    except (subprocess.TimeoutExpired, OSError) as error:
        return False, str(error)
    return result.returncode == 0, result.stdout + result.stderr


def all_checks(oldest: bool) -> dict[str, Check]:
    """Each check by its name. The long ones come first, so that no core is left waiting at the end."""
    paths = [path for path in Path("nbs").rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts]
    paths.sort(key=lambda path: (path.parent.name not in LONG, path))
    commands = {f"compile {name}": [sys.executable, "-c", FIRST_CALL.format(calls)] for name, calls in KERNELS.items()}
    if not oldest:
        commands |= {"mypy": [BIN / "mypy"], "ruff": [BIN / "ruff", "check", "--no-cache", ".", ".ci"]}
    commands |= {name: [sys.executable, ".ci/project.py", name] for name in (["readme"] if oldest else CHECKS)}
    return {
        **{name: partial(command, *words) for name, words in commands.items()},
        **{path.as_posix(): partial(notebooks.run, path, warm=not oldest, timeout=TIMEOUT) for path in paths},
    }


def run(name: str, check: Check) -> tuple[str, list[str]]:
    """Run one check, and print its verdict, with all its output if it failed. Returns the verdict and the skips."""
    start = time.monotonic()
    passed, output = check()
    skips = sorted({line for line in output.splitlines() if line.startswith(SKIPPED)})
    verdict = "failed" if not passed else "stopped" if any(line.startswith(STOPPED) for line in skips) else "passed"
    line = f"{verdict:7} {time.monotonic() - start:4.0f} s  {name}\n"
    print(line if passed else f"{line}{output}\n", end="", flush=True)
    return verdict, skips


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wanted", nargs="*", default=[""], help="choose checks by a part of their name")
    parser.add_argument("--oldest", action="store_true", help="leave out what does not depend on libraries' versions")
    arguments = parser.parse_args()
    os.chdir(ROOT)
    checks = all_checks(arguments.oldest)
    checks = {name: check for name, check in checks.items() if any(part in name for part in arguments.wanted)}
    n_at_once = min(os.cpu_count() or 1, 6) + 1  # a kernel idles while it starts and stops
    with tempfile.TemporaryDirectory() as empty, ThreadPoolExecutor(n_at_once) as pool:
        os.environ.update(ENVIRONMENT)
        if os.environ.get("HLRC_DATA"):  # without it, what `make data` has put into the cache is used
            os.environ.update(HLRC_DATA=os.path.abspath(os.environ["HLRC_DATA"]), HLRC_CACHE=empty)
        if arguments.oldest:  # two versions of Numba would overwrite each other's machine code
            os.environ["NUMBA_CACHE_DIR"] = str(BIN.parent / "kernels")
        outcomes = dict(zip(checks, pool.map(run, checks, checks.values())))
    skips = [f"{name} {line}" for name, (_, lines) in outcomes.items() for line in lines]
    failures = [f"FAILED {name}" for name, (verdict, _) in outcomes.items() if verdict == "failed"]
    # A notebook that stopped early is one skip and no pass. One that left out a cell is a pass and a skip.
    count = Counter(verdict for verdict, _ in outcomes.values())
    print(*skips, *failures, f"{count['passed']} passed, {count['failed']} failed, {len(skips)} skipped", sep="\n")
    return 1 if failures or not outcomes else 0


if __name__ == "__main__":
    sys.exit(main())
