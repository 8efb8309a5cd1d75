package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"sync"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// workFolder is emptied by the next run and not by this one, so that its files can be looked at.
var workFolder = sync.OnceValue(func() string {
	dir := must(filepath.Abs(filepath.Join("bench", ".work")))
	check(os.RemoveAll(dir))
	check(os.Mkdir(dir, 0o777))
	return dir
})

// scratch returns a path in the work folder.
func scratch(parts ...string) string {
	return filepath.Join(append([]string{workFolder()}, parts...)...)
}

// studyFolder holds table.tsv, metadata.tsv, and perhaps tree.nwk.
type studyFolder string

// simulated writes a simulated study, once.
func simulated(name string, samples, features int) studyFolder {
	dir := scratch(fmt.Sprintf("%s-%dx%d", name, samples, features))
	if !exists(dir) {
		ordiscope("simulate", name, "--samples", strconv.Itoa(samples), "--features", strconv.Itoa(features), "--out", dir)
	}
	return studyFolder(dir)
}

// standardStudy has about 400 features a sample.
func standardStudy() studyFolder { return simulated("microbiome", 2000, 20_000) }

// referenceStudy finds a real study in ../shared, and says so if it is not there.
func referenceStudy(name string) (studyFolder, bool) {
	dir := filepath.Join("..", "shared", "studies", name)
	if !exists(dir) {
		line("skipped", "the study is not in %s", dir)
	}
	return studyFolder(dir), exists(dir)
}

func (s studyFolder) file(name string) string { return filepath.Join(string(s), name) }

// biom returns the table as BIOM 2.1, the only form that ssu reads. It needs python3-biom-format.
func (s studyFolder) biom() string {
	if !exists(s.file("table.biom")) {
		peer(new(struct{}), "to_biom.py", s.file("table.tsv"), s.file("table.biom"))
	}
	return s.file("table.biom")
}

// run is the arguments of "ordiscope run" for a table of this study.
func (s studyFolder) run(table string, more ...string) []string {
	args := []string{"run", "--table", table, "--metadata", s.file("metadata.tsv"), "--out", scratch("out")}
	if exists(s.file("tree.nwk")) {
		args = append(args, "--tree", s.file("tree.nwk"))
	}
	return append(args, more...)
}

// lastSummary reads the summary.json of the latest run.
func lastSummary() (summary engine.Summary) {
	check(json.Unmarshal(must(os.ReadFile(scratch("out", "summary.json"))), &summary))
	return summary
}

// load reads files as Ordiscope does.
func load(paths ...string) *study.Study {
	var sources []intake.Source
	for _, path := range paths {
		sources = append(sources, intake.FromPath(path))
	}
	st, _, err := intake.Load(context.Background(), sources, limits.Default())
	check(err)
	return st
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
