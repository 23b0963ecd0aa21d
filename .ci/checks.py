"""`make test`: run every check, a few at a time, and count them. Arguments choose checks by a part of their name."""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from notebooks import SKIPPED
from project import BIN, CHECKS, ROOT

# These run again beside HyperNetX, which also holds pandas below 3.
ON_PANDAS_2 = ("core/foreign", "core/frames", "core/attributes", "io/reading", "io/writing", "analysis/timeline")
TIMEOUT = 900


class Outcome(NamedTuple):
    passed: bool
    skips: set[str]


def all_checks() -> dict[str, list[str | Path]]:
    """Each check's command by its name. The long ones come first, so that no core is left waiting at the end."""
    paths = [path for path in Path("nbs").rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts]
    paths.sort(key=lambda path: (path.parent.name not in ("studies", "guide", "app"), path))
    return {
        "ruff": [BIN / "ruff", "check", "--no-cache", ".", ".ci"],
        "mypy": [BIN / "mypy"],
        **{name: [sys.executable, ".ci/project.py", name] for name in CHECKS},
        **{str(path): [sys.executable, ".ci/notebooks.py", path] for path in paths},
    }


def run(name: str, command: list[str | Path]) -> Outcome:
    """Run one check, and print its verdict, with all its output if it failed."""
    start = time.monotonic()
    try:
        result = subprocess.run(command, text=True, capture_output=True, timeout=TIMEOUT, stdin=subprocess.DEVNULL)
        passed, output = result.returncode == 0, result.stdout + result.stderr
    except (subprocess.TimeoutExpired, OSError) as error:
        passed, output = False, str(error)
    verdict = f"{'ok    ' if passed else 'FAILED'} {time.monotonic() - start:4.0f} s  {name}\n"
    print(verdict if passed else f"{verdict}{output}\n", end="", flush=True)
    return Outcome(passed, {line for line in output.splitlines() if line.startswith(SKIPPED)})


def main(wanted: list[str]) -> int:
    os.chdir(ROOT)
    checks = {name: command for name, command in all_checks().items() if any(part in name for part in wanted or [""])}
    with tempfile.TemporaryDirectory() as empty, ThreadPoolExecutor(min(os.cpu_count() or 1, 6)) as pool:
        os.environ.update(HLRC_QUICK="1", HLRC_OFFLINE="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
        if os.environ.get("HLRC_DATA"):  # without it, what `make data` has put into the cache is used
            os.environ.update(HLRC_DATA=os.path.abspath(os.environ["HLRC_DATA"]), HLRC_CACHE=empty)
        outcomes = dict(zip(checks, pool.map(run, checks, checks.values())))
    for name, outcome in outcomes.items():
        again = outcomes.get(f"{name} on pandas 2", outcome)  # what either run has checked is not skipped
        for line in sorted(outcome.skips & again.skips) if not name.endswith("pandas 2") else ():
            print(f"{name} {line}")
    failed = [name for name, outcome in outcomes.items() if not outcome.passed]
    print(*(f"FAILED {name}\n" for name in failed), sep="", end="")
    print(f"{len(outcomes) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed or not outcomes else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
