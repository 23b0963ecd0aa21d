"""The generated hypergraphs of the benchmarks on files.

There are half as many nodes as hyperedges. Sizes start at 2 and have a mean of 3.5. Members are drawn independently,
with weights whose tail falls so that degrees go as k ** -2.5, and a member that is drawn twice counts once.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa


def batches(n_edges: int, size: int = 10**6) -> Iterator[pa.ListArray]:
    """The members of each hyperedge as whole numbers, `size` hyperedges at a time."""
    rng, n_nodes = np.random.default_rng(0), n_edges // 2
    ids = rng.permutation(n_nodes)  # or the busiest nodes would sit side by side in memory
    for first in range(0, n_edges, size):
        offsets = np.append(0, np.cumsum(1 + rng.geometric(0.4, min(size, n_edges - first))))
        ranks = (n_nodes * rng.random(offsets[-1]) ** 3).astype(np.int64)
        yield pa.ListArray.from_arrays(offsets.astype(np.int32), ids[ranks])
