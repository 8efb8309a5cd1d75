package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// usage is what one run took. bytes is its peak resident memory, or 0 if not measured.
type usage struct {
	seconds, bytes float64
	stdout         []byte
	// cpu gives each process's CPU time in words, for a run that had several.
	cpu string
}

// median repeats a run up to seven times, or until five seconds are spent, and
// returns the run of median time. Ordiscope and the peers get the same rule.
func median(run func() usage) usage {
	var runs []usage
	for start := time.Now(); len(runs) < 7 && time.Since(start) < 5*time.Second; {
		runs = append(runs, run())
	}
	return middle(runs)
}

// middle returns the run of median time.
func middle(runs []usage) usage {
	slices.SortFunc(runs, func(a, b usage) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2]
}

// timed measures a call in this process.
func timed(do func()) usage {
	start := time.Now()
	do()
	return usage{seconds: time.Since(start).Seconds()}
}

// process runs a command to its end. GNU time reads the peak memory, because a
// direct child of this process would be charged with this process's own.
func process(name string, args ...string) usage {
	peak := scratch("peak-memory")
	cmd := exec.Command("/usr/bin/time", append([]string{"--format=%M", "--output=" + peak, name}, args...)...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	u := timed(func() {
		if err := cmd.Run(); err != nil {
			fail("%s %s: %v\n%s", name, strings.Join(args, " "), err, &stderr)
		}
	})
	u.bytes = 1024 * must(strconv.ParseFloat(strings.TrimSpace(string(must(os.ReadFile(peak)))), 64))
	u.stdout = stdout.Bytes()
	return u
}

// binary builds Ordiscope as a user would, and returns its path.
var binary = sync.OnceValue(func() string {
	path := scratch("ordiscope")
	process("go", "build", "-o", path, "./cmd/webapp")
	return path
})

// ordiscope runs the command line as a whole process.
func ordiscope(args ...string) usage { return process(binary(), args...) }

// peer runs a Python or R script of bench/peers. The script prints JSON, which
// is decoded into answer. Its "seconds" replace the process's time, so that a
// peer is not charged for starting its interpreter or reading files.
func peer(answer any, script string, args ...string) usage {
	return peerBy(interpreters[filepath.Ext(script)], answer, script, args...)
}

// peerBy is peer with a given interpreter.
func peerBy(interpreter string, answer any, script string, args ...string) usage {
	u := process(interpreter, append([]string{filepath.Join("bench", "peers", script)}, args...)...)
	var own struct{ Seconds float64 }
	check(json.Unmarshal(u.stdout, &own))
	check(json.Unmarshal(u.stdout, answer))
	u.seconds = own.Seconds
	return u
}
