package main

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits"
)

func writeZip(t *testing.T, members [][2]string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.zip")
	out, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	archive := zip.NewWriter(out)
	for _, member := range members {
		entry, err := archive.Create(member[0])
		if err == nil {
			_, err = entry.Write([]byte(member[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(archive.Close(), out.Close()); err != nil {
		t.Fatal(err)
	}
	return path
}

var awkwardStudy = [][2]string{
	{"all.tsv", "id\tS1\tS2\tS3\nOTU1\t5\t9\t1\nOTU2\t4\t7\t3\nOTU3\t2\t1\t8\n"},
	{"kept.csv", "id;OTU1;OTU2;OTU3\nS1;1.200;NA;2\nS2;0;7;1\nS3;3;3;0\n"},
	{"samples.csv", "id,cage,dose,region\nS1,1,1.250,NA\nS2,2,2.500,EU\nS3,2,0.125,EU\n"},
	{"tree.nwk", "(OTU1:1,OTU2:2,OTU3:9);"},
	{"taxa.tsv", "OTU1\tk__A;p__B\nOTU2\tk__A;p__C\n"},
}

// This is what makes the exported command give the page's figure.
func TestFlagsReadTheFilesAsThePageDid(t *testing.T) {
	source := intake.FromPath(writeZip(t, awkwardStudy))
	source.Options.Members = map[string]intake.Options{
		"kept.csv":    {Kind: intake.Table, Decimal: formats.DecimalComma, NA: formats.NAZero, Orientation: formats.SamplesAsRows},
		"samples.csv": {NA: formats.NAText, ColumnTypes: map[string]string{"cage": formats.Categorical}},
		"tree.nwk":    {Root: formats.RootMidpoint},
		"taxa.tsv":    {Kind: intake.Ignored},
	}
	sources := []intake.Source{source}
	want, report, err := intake.Load(t.Context(), sources, limits.Default())
	if err != nil {
		t.Fatal(err)
	}
	if got := formattest.Show(want.Table); got != "OTU1 OTU2 OTU3 | S1: 1200 0 2 | S2: 0 7 1 | S3: 3 3 0" || want.Taxonomy != nil || want.Metadata.Column("cage").Numeric() {
		t.Fatalf("the options were not followed: %s", got)
	}

	var flags studyFlags
	cmd := &cobra.Command{}
	flags.register(cmd)
	if err := cmd.ParseFlags(intake.Flags(sources, report)); err != nil {
		t.Fatal(err)
	}
	got, err := flags.load(t.Context(), limits.Default())
	if err != nil {
		t.Fatal(err)
	}
	if got.Notices, want.Notices = nil, nil; !reflect.DeepEqual(got, want) {
		t.Errorf("%q gave %+v, want %+v", intake.Flags(sources, report), got, want)
	}
}

func TestInspectTakesTheReadingFlags(t *testing.T) {
	path := writeZip(t, awkwardStudy)
	var got intake.Inspection
	printed := ordiscope(t, "inspect", path, "--as", "metadata", "--sheet", "samples.csv", "--categorical", "cage").stdout
	if err := json.Unmarshal([]byte(printed), &got); err != nil {
		t.Fatal(err)
	}
	if got.Kind != "metadata" || got.Samples != 3 || !reflect.DeepEqual(got.ColumnTypes, []string{"categorical", "numeric", "categorical"}) {
		t.Errorf("got %s", printed)
	}
	if bad := ordiscope(t, "inspect", path, "--orientation", "sideways"); bad.code != 2 {
		t.Errorf("an unknown orientation gave %+v", bad)
	}
	if bad := ordiscope(t, "inspect", path+".gone"); bad.code != 1 {
		t.Errorf("a file that is not there gave %+v", bad)
	}
}
