package main

import "os"

func init() {
	register(benchmark{name: "stochastic", about: "70,000 samples × 784 features, from TSV to a figure", run: func() {
		s := simulated("noisy-blobs", 70_000, 784)
		for _, method := range []string{"mds", "nmds"} {
			within("--method "+method, ordiscope(s.run(s.file("table.tsv"), "--method", method)...), usage{seconds: 90, bytes: 2 * gigabyte})
			summary := lastSummary()
			line("  Stress-1", "%.4f after %d epochs", summary.Stress, summary.Iterations)
		}
		check(os.RemoveAll(string(s))) // a gigabyte
	}})
}
