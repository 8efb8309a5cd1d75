package main

import (
	"fmt"
	"math"
)

const megabyte, gigabyte = 1e6, 1e9

var tally struct{ met, missed, agreed, disagreed int }

func line(label, format string, args ...any) {
	fmt.Printf("  %-46s%s\n", label, fmt.Sprintf(format, args...))
}

// show prints a measurement that has no goal.
func show(job string, u usage) { line(job, "%s", u) }

// faster prints Ordiscope's run beside a peer's, with the ratio that is aimed at.
func faster(job string, ours usage, peerName string, theirs usage, goal float64) {
	ratio := theirs.seconds / ours.seconds
	line(job, "%s against %s for %s: %.3g× (goal %g×: %s)", ours, theirs, peerName, ratio, goal, verdict(ratio >= goal))
}

// within prints a run against its limits. A limit of 0 is none.
func within(job string, ours usage, limit usage) {
	met := (limit.seconds == 0 || ours.seconds < limit.seconds) && (limit.bytes == 0 || ours.bytes < limit.bytes)
	line(job, "%s (goal under %s: %s)", ours, limit, verdict(met))
}

// atMost prints any other figure against its goal.
func atMost(what string, value, goal float64) {
	line(what, "%.4g (goal at most %.4g: %s)", value, goal, verdict(value <= goal))
}

// agree checks an answer against a peer's, to an absolute tolerance.
func agree(what string, ours, theirs, tolerance float64) {
	agreement(what, math.Abs(ours-theirs) <= tolerance, "%.7g and %.7g", ours, theirs)
}

// agreeAll checks many values against a peer's, to an absolute tolerance.
func agreeAll[T float32 | float64](what string, ours, theirs []T, tolerance float64) {
	if len(ours) != len(theirs) || len(ours) == 0 {
		agreement(what, false, "%d values and %d", len(ours), len(theirs))
		return
	}
	widest := 0.0
	for k := range ours {
		widest = max(widest, math.Abs(float64(ours[k]-theirs[k])))
	}
	agreement(what, widest <= tolerance, "%d values, at most %.2g apart", len(ours), widest)
}

func agreement(what string, holds bool, format string, args ...any) {
	word := "agree"
	if holds {
		tally.agreed++
	} else {
		tally.disagreed++
		word = "DISAGREE"
	}
	line(what, "%s: %s", word, fmt.Sprintf(format, args...))
}

func verdict(met bool) string {
	if met {
		tally.met++
		return "met"
	}
	tally.missed++
	return "MISSED"
}

func (u usage) String() string {
	duration, memory := fmt.Sprintf("%.3g s", u.seconds), fmt.Sprintf("%.0f MB", u.bytes/megabyte)
	if u.seconds < 0.9995 {
		duration = fmt.Sprintf("%.3g ms", 1000*u.seconds)
	}
	switch {
	case u.bytes == 0:
		return duration
	case u.seconds == 0:
		return memory
	}
	return duration + ", " + memory
}
