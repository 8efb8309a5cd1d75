"""permanova.py MATRIX.tsv METADATA.tsv PERMUTATIONS: times scikit-bio's PERMANOVA."""

import json
import sys
import time

import pandas
import skbio
from skbio.stats.distance import permanova

matrix = skbio.DistanceMatrix.read(sys.argv[1])
metadata = pandas.read_csv(sys.argv[2], sep="\t", index_col=0, dtype=str)

began = time.perf_counter()
result = permanova(matrix, metadata, column="group", permutations=int(sys.argv[3]))
seconds = time.perf_counter() - began
print(json.dumps({"seconds": seconds, "f": result["test statistic"], "p": result["p-value"]}))
