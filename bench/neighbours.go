package main

import "fmt"

func init() {
	register(benchmark{
		name: "neighbours", about: "Isomap, t-SNE and UMAP of the 1,797 digits; scikit-learn scores every map",
		packages: []string{"python3-sklearn", "python3-pandas", "umap-learn"},
		run:      raceNeighbours,
	})
}

func raceNeighbours() {
	s, found := referenceStudy("digits")
	if !found {
		return
	}
	for _, method := range []string{"isomap", "tsne", "umap"} {
		within("--method "+method, ordiscope(digitsRun(s, method)...), usage{seconds: 15})
		var scores []struct{ K, Ours, Theirs float64 }
		answer := struct{ Scores any }{&scores}
		show("  the peer", peer(&answer, "neighbours.py", method, s.file("table.tsv"), scratch("out", "coordinates.tsv")))
		for _, score := range scores {
			agree(fmt.Sprintf("  trustworthiness at k = %g", score.K), score.Ours, score.Theirs, 0.02)
		}
	}
}
