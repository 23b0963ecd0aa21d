"""What the benchmarks share: a clock, a fresh process, and a table of figures beside their baselines and targets.

Times depend on the machine, so a target is a ratio within one run, and no benchmark asserts a time. A full run stores
its table in `results/`, where the runtime study reads it. With HLRC_QUICK set, inputs are small and nothing is stored.
"""

import gc
import json
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import pandas as pd

T = TypeVar("T")

QUICK = bool(os.environ.get("HLRC_QUICK"))
_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)  # for generated files; it goes when the notebook ends

_PRINT_PEAK = """
import resource, sys
if sys.platform == "linux":  # getrusage would count the parent's memory
    print("\\n", int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) * 1024)
else:
    print("\\n", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def sized(full: T, quick: T) -> T:
    """One value for a full run, and another for the tests."""
    return quick if QUICK else full


def timed(
    call: Callable[..., T], make: Callable[[], Iterable[Any]] = tuple, *, budget: float = 1.0, least: int = 1
) -> tuple[float, T]:
    """The best time of `call(*make())` in seconds, and its result. Only the call is timed.

    It runs `least` times, and on until `budget` seconds or 30 runs are spent. A quick run calls it once.
    """
    times: list[float] = []
    end = time.perf_counter() + budget
    if not QUICK:
        gc.collect()
        gc.freeze()  # or the collector would charge each call for the data that the notebook holds
    while True:
        arguments = make()
        start = time.perf_counter()
        result = call(*arguments)
        times.append(time.perf_counter() - start)
        if QUICK or (len(times) >= least and (time.perf_counter() >= end or len(times) >= 30)):
            gc.unfreeze()
            return min(times), result
        del result


class Footprint(NamedTuple):
    """What a whole process took, with Python and its imports counted in, and what it printed."""

    seconds: float
    gb: float
    printed: str


def in_new_process(script: str, **environment: str) -> Footprint:
    """Run Python source in a fresh process. It must run to its last line, so without `sys.exit`."""
    start = time.perf_counter()
    command = [sys.executable, "-c", script + _PRINT_PEAK]
    result = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    assert result.returncode == 0, result.stderr
    printed, _, peak = result.stdout.rstrip().rpartition("\n")
    return Footprint(seconds, int(peak) / 1e9, printed.strip())


def machine() -> str:
    """The processor and the Python of this run."""
    models = re.findall("model name.*: (.*)", Path("/proc/cpuinfo").read_text()) if sys.platform == "linux" else []
    return f"{(models or [platform.machine()])[0]}, {os.cpu_count()} cores, Python {platform.python_version()}"


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


class Results:
    """The figures of one notebook. Further keywords of a figure, such as `hyperedges=`, are stored with it."""

    def __init__(self, topic: str) -> None:
        self.topic = topic
        self.rows: dict[tuple[str, str], dict[str, Any]] = {}

    def faster(self, work: str, ours: float, against: str, baseline: float, **more: Any) -> None:
        """Seconds that should be far below a baseline's. `target=` and `aim=` are the least ratios."""
        self._add(work, ours, "s", against, baseline=baseline, figure=baseline / ours, kind="faster", **more)

    def within(self, work: str, ours: float, against: str, baseline: float, **more: Any) -> None:
        """Seconds that should be near a baseline's. `target=` and `aim=` are the greatest ratios."""
        self._add(work, ours, "s", against, baseline=baseline, figure=ours / baseline, kind="within", **more)

    def amount(self, work: str, ours: float, unit: str, **more: Any) -> None:
        """A figure with no baseline, in "s" or "GB", say. `target=` and `aim=` are the greatest amounts."""
        self._add(work, ours, unit, "", figure=ours, kind="amount", **more)

    def _add(self, work: str, ours: float, unit: str, against: str, **more: Any) -> None:
        self.rows[work, against or unit] = {"work": work, "ours": ours, "unit": unit, "against": against, **more}

    def show(self) -> None:
        """Print every figure beside its baseline and target, and after a full run, store them."""
        table = pd.DataFrame(map(_shown, self.rows.values()))
        print(f"{self.topic}: {'small inputs, to test the cells' if QUICK else machine()}")
        width = table["work"].str.len().max()
        print(table.to_string(index=False, formatters={"work": lambda work: work.ljust(width)}))
        if not QUICK:
            path = Path(__file__).parent / "results" / f"{self.topic}.json"
            path.parent.mkdir(exist_ok=True)
            rows = ",\n".join(json.dumps({key: _stored(row[key]) for key in row}) for row in self.rows.values())
            path.write_text(f'{{"machine": {json.dumps(machine())}, "rows": [\n{rows}\n]}}\n', encoding="utf-8")


def _stored(value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value
    return float(f"{value:.4g}") if isinstance(value, float) else value


def _shown(row: dict[str, Any]) -> dict[str, str]:
    sign = -1 if row["kind"] == "faster" else 1
    unit = f" {row['unit']}" if row["kind"] == "amount" else "x"
    shown = {"work": row["work"], "ours": f"{_rounded(row['ours'])} {row['unit']}", "against": row["against"]}
    shown["baseline"] = f"{_rounded(row['baseline'])} s" if row["against"] else ""
    words = "as fast" if row["kind"] == "faster" else "the time"
    shown["ratio"] = f"{_rounded(row['figure'])}x {words}" if row["against"] else ""
    for name, miss in {"target": "MISSED", "aim": "not reached"}.items():
        goal = row.get(name)
        verdict = "" if goal is None or QUICK else " met" if sign * row["figure"] <= sign * goal else f" {miss}"
        shown[name] = "" if goal is None else f"{_rounded(goal)}{unit}{verdict}"
    return shown
