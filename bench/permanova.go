package main

import (
	"context"
	"math"
	"strconv"
	"sync"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

const standardPermutations = 999

func init() {
	register(benchmark{
		name: "permanova", about: "2,000 samples in memory, 999 permutations, drawn and tested", packages: []string{"python3-skbio"},
		run: racePermanova,
	})
}

// standardMatrix is the standard study's weighted normalized UniFrac, as a file.
var standardMatrix = sync.OnceValue(func() string {
	s, path := standardStudy(), scratch("distances.tsv")
	ordiscope("distance", "--table", s.file("table.tsv"), "--tree", s.file("tree.nwk"), "--distance", "weighted-normalized-unifrac", "--out", path)
	return path
})

var skbioPermanova = sync.OnceValues(func() (usage, *stats.Permanova) {
	test := new(stats.Permanova)
	args := []string{standardMatrix(), standardStudy().file("metadata.tsv"), strconv.Itoa(standardPermutations)}
	return median(func() usage { return peer(test, "permanova.py", args...) }), test
})

func racePermanova() {
	ctx, st := context.Background(), load(standardMatrix(), standardStudy().file("metadata.tsv"))
	groups := stats.NewGroups(st.Metadata.For(st.Samples).Column("group"))
	var result *stats.Permanova
	ours := median(func() usage {
		return timed(func() {
			test := must(stats.NewTest(ctx, groups, stats.Design{}, standardPermutations, 1))
			result = must(test.OnDistances(ctx, task.Local{}, st.Distances))
		})
	})
	theirs, _ := skbioPermanova()
	faster("PERMANOVA", ours, "scikit-bio", theirs, 20)
	agreeWithSkbio(result)
}

func agreeWithSkbio(ours *stats.Permanova) {
	_, theirs := skbioPermanova()
	agree("  F", ours.F, theirs.F, 1e-5*theirs.F)
	// Four standard errors of the difference between two draws of permutations.
	p := (ours.P + theirs.P) / 2
	agree("  p, from other permutations", ours.P, theirs.P, 4*math.Sqrt(2*p*(1-p)/standardPermutations))
}
