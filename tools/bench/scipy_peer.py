"""SciPy's minimum_spanning_tree on a counted edge list of positive whole weights.

Prints the total weight, then the seconds that the solve alone took. It prints no tree.
"""
import sys
import time

import numpy
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import minimum_spanning_tree

with open(sys.argv[1]) as file:
    size = int(file.readline().split()[0]) + 1
u, v, weight = numpy.loadtxt(sys.argv[1], dtype=numpy.int32, skiprows=1, unpack=True)
# Given as coordinates, parallel edges would be summed. Built by rows, they stay apart.
order = numpy.argsort(u)
starts = numpy.concatenate([[0], numpy.cumsum(numpy.bincount(u, minlength=size))])
graph = csr_matrix((weight[order].astype(float), v[order], starts), shape=(size, size))

start = time.perf_counter()
tree = minimum_spanning_tree(graph, overwrite=True)
seconds = time.perf_counter() - start
print(int(tree.data.astype(numpy.int64).sum()), seconds)
