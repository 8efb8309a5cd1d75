package main

import "encoding/json"

func init() {
	register(benchmark{
		name: "canvas", about: "the page with 10,000 and 100,000 simulated points, in headless Chromium at 1280 × 800",
		packages: []string{"chromium"},
		run:      drawManyPoints,
	})
}

// pageSpeed is what e2e/page-speed.js prints: rates in frames a second, and times in milliseconds.
type pageSpeed struct {
	Panning, Playing, Turning frameRate
	Hover, Lasso, LongestTask float64
}

type frameRate struct{ Rate, Work float64 }

func drawManyPoints() {
	const (
		// A display of 60 Hz gives a little under 60 by a page's own clock.
		fullRate = 59
		// An answer within this many milliseconds feels immediate.
		immediate = 100
	)
	small := measurePage(10_000)
	for _, motion := range small.motions() {
		line("10,000 points, "+motion.name, "%.1f frames a second, %.1f ms of work each (goal 60: %s)", motion.Rate, motion.Work, verdict(motion.Rate >= fullRate))
	}
	large := measurePage(100_000)
	for _, motion := range large.motions() {
		line("100,000 points, "+motion.name, "%.1f frames a second, %.1f ms of work each", motion.Rate, motion.Work)
	}
	atMost("  ms from a hover to its painting", large.Hover, immediate)
	line("  ms from a lasso around half to its painting", "%.0f", large.Lasso)
	line("  ms of the longest task while it opens", "%.0f", large.LongestTask)
}

func measurePage(samples int) (speed pageSpeed) {
	if !exists("node_modules") {
		process("npm", "ci")
	}
	s := simulated("three-groups", samples, 4)
	check(json.Unmarshal(process("node", "e2e/page-speed.js", s.file("table.tsv"), s.file("metadata.tsv")).stdout, &speed))
	return speed
}

type motion struct {
	name string
	frameRate
}

func (s pageSpeed) motions() []motion {
	return []motion{{"panning", s.Panning}, {"playing", s.Playing}, {"turning in 3-D", s.Turning}}
}
