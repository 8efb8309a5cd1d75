"""Writes simulated counts as BIOM 2, by biom itself, and as BIOM 1."""
import json
import sys

import biom
import h5py
import numpy as np
from scipy.sparse import csc_matrix

samples, features, per_sample = map(int, sys.argv[1:4])
random = np.random.default_rng(1)
rows = np.concatenate([np.sort(random.choice(features, per_sample, replace=False)) for _ in range(samples)])
counts = random.geometric(0.02, len(rows))
matrix = csc_matrix((counts.astype(float), rows, per_sample * np.arange(samples + 1)), shape=(features, samples))
feature_ids, sample_ids = [f"F{k}" for k in range(features)], [f"S{k}" for k in range(samples)]
with h5py.File(sys.argv[4], "w") as out:
    biom.Table(matrix, feature_ids, sample_ids).to_hdf5(out, "benchmark")

# biom's own writer of JSON visits every zero, which takes minutes at this size.
entries = matrix.tocsr().tocoo()
with open(sys.argv[5], "w") as out:
    ids = [json.dumps([{"id": name, "metadata": None} for name in names]) for names in (feature_ids, sample_ids)]
    out.write('{"matrix_type":"sparse","rows":%s,"columns":%s,"data":[' % tuple(ids))
    out.write(",".join(map("[%d,%d,%.1f]".__mod__, zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist()))))
    out.write("]}")
print(json.dumps({"total": int(counts.sum())}))
