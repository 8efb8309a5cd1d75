package main

import "slices"

func init() {
	register(benchmark{
		name: "figure", about: "2,000 samples × 20,000 features, from files to a converged F-MDS figure",
		packages: slices.Concat(uniFracPackages, []string{"python3-skbio", "python3-sklearn"}),
		run:      raceToFigure,
	})
}

func raceToFigure() {
	testing, _ := skbioPermanova()
	mapping, _ := sklearnSmacof()
	var theirs usage
	for _, part := range []usage{weightedSSU().usage, testing, mapping} {
		theirs.seconds, theirs.bytes = theirs.seconds+part.seconds, max(theirs.bytes, part.bytes)
	}
	s := standardStudy()
	ours := median(func() usage { return ordiscope(s.run(s.biom(), "--group", "group")...) })
	faster("ordiscope run", ours, "ssu, PERMANOVA and 100 steps", theirs, 12)
	agreeWithSkbio(lastSummary().Permanova.Data)
	checkLastFMDS()
	within("  from TSV", median(func() usage { return ordiscope(s.run(s.file("table.tsv"), "--group", "group")...) }), usage{seconds: 30, bytes: gigabyte})
}

// checkLastFMDS makes sure that the run that was timed did the whole job.
func checkLastFMDS() {
	summary := lastSummary()
	data, onMap := summary.Permanova.Data.P, summary.Permanova.Map.P
	agreement("  p of the data and of the settled map", summary.Converged && summary.FMDS != nil && data == onMap,
		"%g and %g, after %d F-MDS steps", data, onMap, summary.Iterations)
}
