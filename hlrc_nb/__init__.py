"""Exact, fast Ricci curvatures of hypergraphs: `import hlrc_nb as hl`.

The names here, with those of `hl.models`, `hl.datasets` and `hl.plot`, are the public API. The other modules are
internal. Each name is imported on first use, so that computing a curvature never waits for a plotting library.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from .base.forwarding import Forwarder

sys.meta_path.insert(0, Forwarder())

_HOMES = {
    "Collection": "core.collection",
    "CurvatureHistogram": "analysis.histograms",
    "Hypergraph": "core.hypergraph",
    "InputError": "base.errors",
    "bridges": "analysis.tables",
    "cluster_collection": "analysis.clustering",
    "communities": "analysis.communities",
    "curvature_table": "analysis.tables",
    "explore": "app.explorer",
    "hfrc": "core.hfrc",
    "hlrc": "core.hlrc",
    "horc": "core.horc",
    "node_curvature": "analysis.nodes",
    "null_test": "analysis.significance",
    "read": "io.reading",
    "read_collection": "io.collection",
    "report": "app.report",
    "ricci_flow": "core.ricci_flow",
    "separation": "analysis.separation",
    "timeline": "analysis.timeline",
    "weighted_hlrc": "core.weighted_hlrc",
    "write": "io.writing",
}
_PACKAGES = ("datasets", "models", "plot")

__all__ = [
    "Collection",
    "CurvatureHistogram",
    "Hypergraph",
    "InputError",
    "bridges",
    "cluster_collection",
    "communities",
    "curvature_table",
    "datasets",
    "explore",
    "hfrc",
    "hlrc",
    "horc",
    "models",
    "node_curvature",
    "null_test",
    "plot",
    "read",
    "read_collection",
    "report",
    "ricci_flow",
    "separation",
    "timeline",
    "weighted_hlrc",
    "write",
]

if TYPE_CHECKING:
    from . import datasets, models, plot
    from .analysis.clustering import cluster_collection
    from .analysis.communities import communities
    from .analysis.histograms import CurvatureHistogram
    from .analysis.nodes import node_curvature
    from .analysis.separation import separation
    from .analysis.significance import null_test
    from .analysis.tables import bridges, curvature_table
    from .analysis.timeline import timeline
    from .app.explorer import explore
    from .app.report import report
    from .core.collection import Collection
    from .base.errors import InputError
    from .core.hfrc import hfrc
    from .core.hlrc import hlrc
    from .core.horc import horc
    from .core.hypergraph import Hypergraph
    from .core.ricci_flow import ricci_flow
    from .core.weighted_hlrc import weighted_hlrc
    from .io.collection import read_collection
    from .io.reading import read
    from .io.writing import write

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            value = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        elif name in _PACKAGES:
            value = import_module(f".{name}", __name__)
        elif name == "__version__":
            value = import_module("importlib.metadata").version(__name__)
        else:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
