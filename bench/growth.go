package main

import (
	"math"
	"os"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

func init() {
	register(benchmark{name: "growth", about: "more and more samples × 20,000 features, from TSV to an F-MDS figure", run: growth})
}

func growth() {
	sizes := []int{2500, 5000, 10_000, 20_000}
	var runs []usage
	var tableBytes int64
	for _, samples := range sizes {
		s := simulated("microbiome", samples, 20_000)
		run := median(func() usage { return ordiscope(s.run(s.file("table.tsv"), "--group", "group")...) })
		runs, tableBytes = append(runs, run), load(s.file("table.tsv")).Table.Bytes()
		allowed := float64(2*4*int64(triangle.Offset(samples)) + tableBytes)
		line(notice.Count(samples, "sample"), "%s, which is %.2f of twice the triangle plus the table", run, run.bytes/allowed)
		checkLastFMDS()
		check(os.RemoveAll(string(s))) // the largest is 800 MB
	}
	last := len(sizes) - 1
	within("the largest", runs[last], usage{seconds: 300, bytes: 3 * gigabyte})
	within("  twice its triangle plus its table", usage{bytes: runs[last].bytes}, usage{bytes: float64(2*4*int64(triangle.Offset(sizes[last])) + tableBytes)})
	atMost("power of N that time grows by, overall", math.Log(runs[last].seconds/runs[0].seconds)/math.Log(float64(sizes[last]/sizes[0])), 2)
	atMost("  over the last doubling", math.Log2(runs[last].seconds/runs[last-1].seconds), 2)
}
