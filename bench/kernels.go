package main

import (
	"regexp"
	"strconv"
)

func init() {
	register(benchmark{name: "kernels", about: "each hot loop on one core, in every version that this processor can run", run: kernels})
}

// rateLine matches a Go benchmark that reports its work a nanosecond.
var rateLine = regexp.MustCompile(`(?m)^Benchmark(\S+).*\s([\d.]+) (\w+)/ns`)

// kernels keeps each loop's best of several short rounds: the question is what
// the core can do, and a virtual machine's neighbours only ever slow it.
func kernels() {
	const rounds = 5
	type rate struct {
		best float64
		unit string
	}
	var names []string
	rates := map[string]rate{}
	for range rounds {
		output := process("go", "test", "./internal/engine/kernel", "-run", "^$", "-bench", ".", "-cpu", "1", "-benchtime", "40ms").stdout
		for _, match := range rateLine.FindAllStringSubmatch(string(output), -1) {
			name := match[1]
			if _, seen := rates[name]; !seen {
				names = append(names, name)
			}
			rates[name] = rate{max(rates[name].best, must(strconv.ParseFloat(match[2], 64))), match[3]}
		}
	}
	for _, name := range names {
		line(name, "%.3g %s a nanosecond, %.3g a cycle", rates[name].best, rates[name].unit, rates[name].best/rates["Clock"].best)
	}
}
