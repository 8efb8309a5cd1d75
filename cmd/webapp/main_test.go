package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type outcome struct {
	code           int
	stdout, stderr string
}

func ordiscope(t *testing.T, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	code := execute(t.Context(), args, &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// succeed runs a command that writes to a folder, and returns the folder.
func succeed(t *testing.T, args ...string) string {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out")
	if got := ordiscope(t, append(args, "--out", out)...); got.code != 0 {
		t.Fatalf("%v: exit %d: %s", args, got.code, got.stderr)
	}
	return out
}

// studyIn returns the flags for the table, metadata and tree in a folder.
func studyIn(dir string) (flags []string) {
	for _, name := range []string{"table.tsv", "metadata.tsv", "tree.nwk"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
			flags = append(flags, "--"+strings.TrimSuffix(name, filepath.Ext(name)), filepath.Join(dir, name))
		}
	}
	return flags
}

func runStudy(t *testing.T, dir string, flags ...string) string {
	t.Helper()
	return succeed(t, append(append([]string{"run"}, studyIn(dir)...), flags...)...)
}

func contents(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

type permanova struct{ F, R2, P float64 }

// summaryFile is summary.json as a program outside would declare it.
type summaryFile struct {
	Samples, Features, Iterations int
	Converged                     bool
	Groups                        map[string]int
	Eigenvalues, Explained        []float64
	FMDS                          struct {
		Lambda float64
		Needed float64 `json:"lambda_needed"`
	}
	Permanova struct{ Data, Map permanova }
	Quality   struct{ Stress1, Pearson float64 }
	Ellipses  []struct{ Level float64 }
	Notices   []string
}

func summaryIn(t *testing.T, dir string) (summary summaryFile) {
	t.Helper()
	if err := json.Unmarshal([]byte(contents(t, dir, "summary.json")), &summary); err != nil {
		t.Fatal(err)
	}
	return summary
}

func TestEveryCommandHasHelpWithExamples(t *testing.T) {
	root, _ := newRootCommand()
	for _, cmd := range append(root.Commands(), root) {
		args := append(strings.Fields(cmd.CommandPath())[1:], "--help")
		if got := ordiscope(t, args...); got.code != 0 || !strings.Contains(got.stdout, "Examples:\n  ") {
			t.Errorf("%v: exit %d:\n%s", args, got.code, got.stdout)
		}
	}
	if got := ordiscope(t, "--version"); !strings.HasPrefix(got.stdout, "ordiscope 0.") {
		t.Errorf("--version printed %q", got.stdout)
	}
}

func TestBadUsageExitsWithTwo(t *testing.T) {
	for line, want := range map[string]string{
		"run --table t.tsv":                        "out",
		"run --out o":                              "a feature table (--table)",
		"run --table t --distances d --out o":      "--table and --distances cannot be given together",
		"run --table t --out o --permutations 0":   "--permutations cannot be 0",
		"run --table t --out o --seed -1":          "a whole number from 0 up",
		"run --table t --out o --axes 1,b":         "whole numbers separated",
		"run --table t --out o --lambda=":          "from 0 to 1",
		"simulate microbiome --out o --samples 0":  "--samples cannot be 0",
		"run --table t.tsv --out o --colour":       "--colour",
		"run --table t.tsv --out o --lambda 1.5":   "from 0 to 1",
		"run --table t.tsv --out o --lambda NaN":   "from 0 to 1",
		"run --table t.tsv --out o --method pca":   "pcoa",
		"run --table t.tsv --out o --dims 4":       "2 or 3",
		"run --table t.tsv --out o --keep site":    "site=gut",
		"run --table t.tsv --out o --alpha 7":      "--alpha",
		"distance --table t.tsv --max-file-size x": "500MB",
		"simulate --out o":                         "microbiome",
		"simulate volcano --out o":                 "microbiome",
		"rnu":                                      "run",
	} {
		if got := ordiscope(t, strings.Fields(line)...); got.code != exitBadUsage || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: exit %d: %s", line, got.code, got.stderr)
		}
	}
}

func TestBadInputExitsWithOneAndWritesNothing(t *testing.T) {
	const (
		table  = "feature-id\ts1\ts2\ts3\ts4\nf1\t1\t2\t0\t9\nf2\t5\t1\t1\t0\nf3\t2\t2\t7\t1\n"
		groups = "sample-id\tg\ns1\ta\ns2\ta\ns3\tb\ns4\tb\n"
	)
	for name, c := range map[string]struct {
		table, metadata, flags string
		want                   []string
	}{
		"not a table":      {"Dear colleague,\nhere it is.\n", groups, "", []string{"table.tsv"}},
		"a word":           {strings.Replace(table, "\t7", "\tseven", 1), groups, "", []string{"table.tsv", "seven", "4"}},
		"duplicate ids":    {strings.Replace(table, "f3", "f1", 1), groups, "", []string{"table.tsv", "f1"}},
		"no id in common":  {table, "sample-id\tg\nw\ta\nx\ta\ny\tb\nz\tb\n", "", []string{"metadata.tsv", "table.tsv"}},
		"no tree":          {table, groups, "--distance weighted-unifrac", []string{"--tree"}},
		"one group":        {table, strings.ReplaceAll(groups, "\tb", "\ta"), "", []string{"metadata.tsv", "--group"}},
		"a group a sample": {table, "sample-id\tg\ns1\ta\ns2\tb\ns3\tc\ns4\td\n", "", []string{"metadata.tsv", "--group"}},
		"two samples":      {"feature-id\ts1\ts3\nf1\t1\t2\nf2\t5\t1\n", groups, "", []string{"table.tsv", "three samples"}},
		"all alike":        {"feature-id\ts1\ts2\ts3\ts4\nf1\t1\t1\t1\t1\nf2\t5\t5\t5\t5\n", groups, "", []string{"table.tsv", "alike"}},
	} {
		dir := t.TempDir()
		for file, text := range map[string]string{"table.tsv": c.table, "metadata.tsv": c.metadata} {
			if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		out := filepath.Join(dir, "out")
		got := ordiscope(t, append(append([]string{"run", "--group", "g", "--out", out}, studyIn(dir)...), strings.Fields(c.flags)...)...)
		message := strings.ReplaceAll(got.stderr, dir, "")
		for _, want := range c.want {
			if got.code != exitBadInput || !strings.Contains(message, want) {
				t.Errorf("%s: exit %d, want %q in: %s", name, got.code, want, message)
			}
		}
		if _, err := os.Stat(out); err == nil {
			t.Errorf("%s: the output folder was made", name)
		}
	}
}
