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

func kernels() {
	output := process("go", "test", "./internal/engine/kernel", "-run", "^$", "-bench", ".", "-cpu", "1", "-benchtime", "200ms").stdout
	rates := rateLine.FindAllStringSubmatch(string(output), -1)
	var clock float64
	for _, rate := range rates {
		if rate[1] == "Clock" {
			clock = must(strconv.ParseFloat(rate[2], 64))
		}
	}
	for _, rate := range rates {
		line(rate[1], "%s %s a nanosecond, %.3g a cycle", rate[2], rate[3], must(strconv.ParseFloat(rate[2], 64))/clock)
	}
}
