package main

import (
	"bytes"
	"os"
	"slices"
)

func init() {
	register(benchmark{name: "drivers", about: "every feature's share and test at 2,000 × 20,000, against the time from files to a figure",
		packages: []string{"python3-biom-format"}, run: func() {
			s := standardStudy()
			plain := s.run(s.biom(), "--group", "group")
			figure := median(func() usage { return ordiscope(plain...) })
			show("from files to an F-MDS figure", figure)
			for _, c := range []struct {
				job  string
				more []string
			}{
				{"with its taxonomy", []string{"--taxonomy", s.file("taxonomy.tsv")}},
				{"Bray–Curtis", []string{"--distance", "bray-curtis", "--transform", "relative"}},
			} {
				ours := median(func() usage { return ordiscope(slices.Concat(plain, c.more, []string{"--drivers", "feature"})...) })
				show("and --drivers feature, "+c.job, ours)
				atMost("  times the figure alone", ours.seconds/figure.seconds, 5)
				checkLastDrivers()
			}
		}})
}

// checkLastDrivers holds the sum over the taxa against the PERMANOVA table, whose SS has the mean df × total / (n − 1) under free permutation.
func checkLastDrivers() {
	summary := lastSummary()
	term := summary.Model.Terms[0]
	agree("  the taxa's excess, and the table's", summary.Drivers.Excess, term.SS-float64(term.DF)*summary.Model.TotalSS/float64(summary.Samples-1), 1e-5*term.SS)
	line("  rows", "%d", bytes.Count(must(os.ReadFile(scratch("out", "drivers.tsv"))), []byte("\n"))-1)
}
