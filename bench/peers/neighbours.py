"""neighbours.py METHOD TABLE.tsv COORDINATES.tsv: maps the table's rows, and scores that map and the given one."""

import json
import sys
import time

import pandas
from sklearn.manifold import TSNE, Isomap, trustworthiness

method, table_path, coordinates_path = sys.argv[1:]
table = pandas.read_csv(table_path, sep="\t", index_col=0)
ours = pandas.read_csv(coordinates_path, sep="\t", index_col=0).loc[table.index].to_numpy()
values = table.to_numpy(float)

if method == "umap":
    from umap import UMAP  # slow to import

    model = UMAP(n_neighbors=15, random_state=1)
elif method == "tsne":
    model = TSNE(perplexity=30, init="pca", learning_rate="auto", random_state=1)
else:
    model = Isomap(n_neighbors=15)

began = time.perf_counter()
theirs = model.fit_transform(values)
seconds = time.perf_counter() - began

# scikit-learn's default, and the 8% of the samples that Ordiscope reports as local.
scores = [
    {"k": k, "ours": trustworthiness(values, ours, n_neighbors=k), "theirs": trustworthiness(values, theirs, n_neighbors=k)}
    for k in (5, round(0.08 * len(values)))
]
print(json.dumps({"seconds": seconds, "scores": scores}))
