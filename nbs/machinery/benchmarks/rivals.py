"""HLRC as a user could write it without this library. Each takes two steps, so that the second can run on a sample."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

Edges = Sequence[Sequence[int]]


def neighbor_sets(edges: Edges) -> dict[int, set[int]]:
    """The first step of the paper's method."""
    neighbors = defaultdict(set)
    for edge in edges:
        for node in edge:
            neighbors[node].update(edge)
    for node, others in neighbors.items():
        others.discard(node)
    return neighbors


def by_sets(edges: Edges, neighbors: dict[int, set[int]]) -> list[float]:
    """The second step: one intersection for each hyperedge."""
    values = []
    for edge in edges:
        if len(edge) < 2:
            values.append(np.nan)
            continue
        sets = [neighbors[node] for node in edge]
        counts = [len(others) for others in sets]
        shared = len(set.intersection(*sets)) + len(edge) / 2 - 1
        values.append(sum(1 / n for n in counts) + shared / max(counts) + shared / min(counts) - 1)
    return values


def neighbor_matrix(incidence: csr_array, dense: bool) -> tuple[csr_array | np.ndarray, np.ndarray]:
    """Who is next to whom, and each node's number of neighbors, from a matrix of hyperedges by nodes."""
    flags = incidence.astype(bool)
    adjacency = flags.T.tocsr() @ flags
    adjacency.data[adjacency.indices == np.repeat(np.arange(adjacency.shape[0]), np.diff(adjacency.indptr))] = False
    adjacency.eliminate_zeros()
    narrow = adjacency.astype(incidence.dtype)
    return narrow.toarray() if dense else narrow, np.diff(adjacency.indptr)


def by_products(incidence: csr_array, adjacency: csr_array | np.ndarray, n_neighbors: np.ndarray) -> np.ndarray:
    """A product counts the members that each node is next to. A common neighbor is next to all."""
    sizes, parts = np.diff(incidence.indptr), []
    for start in range(0, len(sizes), 2000):
        product, needed = incidence[start : start + 2000] @ adjacency, sizes[start : start + 2000]
        if isinstance(product, np.ndarray):
            parts.append(np.count_nonzero(product == needed.astype(product.dtype)[:, None], axis=1))
        else:
            common = np.flatnonzero(product.data == np.repeat(needed.astype(product.dtype), np.diff(product.indptr)))
            parts.append(np.diff(common.searchsorted(product.indptr)))
    inverses, starts = 1 / np.maximum(n_neighbors, 1)[incidence.indices], incidence.indptr[:-1]
    ends = np.minimum.reduceat(inverses, starts) + np.maximum.reduceat(inverses, starts)
    values = np.add.reduceat(inverses, starts) + (np.concatenate(parts) + sizes / 2 - 1) * ends - 1
    return np.where(sizes > 1, values, np.nan)
