package main

import "strconv"

func init() {
	register(benchmark{
		name: "phyloseq", about: "GlobalPatterns as its package holds it, and with ten times the taxa",
		packages: []string{"r-bioc-phyloseq"},
		run:      phyloseq,
	})
}

func phyloseq() {
	var runs []usage
	for _, times := range []int{0, 1, 10} {
		var written struct{ Total float64 }
		path := scratch(strconv.Itoa(times) + ".RData")
		theirs := peerBy(debianR, &written, "global_patterns.R", strconv.Itoa(times), path)
		run := median(func() usage { return ordiscope("inspect", path) })
		agree("total", totalRead(run), written.Total, 0)
		line("  R's load, once R has started", "%s", usage{seconds: theirs.seconds})
		runs = append(runs, run)
	}
	within("the package's own file", runs[0], usage{seconds: 1})
	within("saved again, with gzip", runs[1], usage{seconds: 1})
	tenfold("ten times the taxa", runs[1], runs[2])
}
