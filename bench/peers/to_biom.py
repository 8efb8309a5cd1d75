"""to_biom.py TABLE.tsv TABLE.biom: rewrites a table as BIOM 2.1."""

import sys

import biom
import h5py
import pandas
import scipy.sparse

frame = pandas.read_csv(sys.argv[1], sep="\t", index_col=0)
table = biom.Table(scipy.sparse.csr_matrix(frame.to_numpy(float)), list(frame.index), list(frame.columns))
with h5py.File(sys.argv[2], "w") as out:
    table.to_hdf5(out, "Ordiscope's benchmark")
print("{}")
