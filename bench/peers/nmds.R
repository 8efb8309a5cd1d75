# nmds.R TABLE.tsv: times vegan's non-metric MDS from a classical start. Samples are rows.
suppressMessages(library(vegan))
distances <- dist(read.delim(commandArgs(TRUE)[1], row.names = 1, check.names = FALSE))
seconds <- system.time(fit <- monoMDS(distances, y = cmdscale(distances, k = 2), k = 2))[["elapsed"]]
cat(sprintf('{"seconds": %f, "stress": %.10f}\n', seconds, fit$stress))
