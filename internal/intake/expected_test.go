package intake_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/reference"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-6*math.Abs(want) }

// Each entry names the program whose reading it gives.
func TestInspectAgreesWithOtherProgramsOnEveryReferenceFile(t *testing.T) {
	var entries []map[string]any
	reference.JSON(t, &entries, "formats", "expected.json")
	if len(entries) == 0 {
		t.Fatal("there are no entries")
	}
	for _, want := range entries {
		for _, kind := range []string{"", want["kind"].(string)} {
			source := intake.FromPath(reference.Path(t, "formats", want["file"].(string))).As(kind)
			source.Name = "nameless" // kinds are told by content
			inspection, err := intake.InspectAll(t.Context(), []intake.Source{source}, limits.Default())
			if err != nil {
				t.Errorf("%s: %v", want["file"], err)
				continue
			}
			var got map[string]any
			text, _ := json.Marshal(inspection)
			if err := json.Unmarshal(text, &got); err != nil {
				t.Fatal(err)
			}
			for key, value := range want {
				if slices.Contains([]string{"file", "source", "licence", "reader", "note", "total_if_misread"}, key) {
					continue
				}
				number, isNumber := got[key].(float64)
				if !reflect.DeepEqual(got[key], value) && !(isNumber && near(number, value.(float64))) {
					t.Errorf("%s as %q: %s is %v, want %v", want["file"], kind, key, got[key], value)
				}
			}
		}
	}
}

func loadReference(t *testing.T, folder string, files []string, change func(*intake.Options)) (*study.Study, error) {
	t.Helper()
	var sources []intake.Source
	for _, file := range files {
		source := intake.FromPath(reference.Path(t, "formats", folder, file))
		if source.Name = file; change != nil {
			change(&source.Options)
		}
		sources = append(sources, source)
	}
	loaded, _, err := intake.Load(t.Context(), sources, limits.Default())
	return loaded, err
}

func newEngine(st *study.Study) *engine.Engine {
	return engine.New(st, engine.Options{Cache: stage.NewCache(1 << 26), Limits: limits.Default()})
}

type answer struct {
	Samples, Features int
	FeaturesInTree    int                `json:"features_in_tree"`
	DistanceSums      map[string]float64 `json:"distance_sums"`
	Groups            map[string]string
}

// check compares a study with an answer, and returns all the notices given on the way.
func (want answer) check(t *testing.T, st *study.Study, settings engine.Settings) string {
	t.Helper()
	e := newEngine(st)
	var notices []string
	for name, wantSum := range want.DistanceSums {
		settings.Distance = name
		data, err := e.Data(t.Context(), settings)
		if err != nil {
			t.Fatal(err)
		}
		features := want.Features
		if strings.Contains(name, "unifrac") && want.FeaturesInTree > 0 {
			features = want.FeaturesInTree
		}
		if len(data.Samples) != want.Samples || len(data.Table.Features) != features {
			t.Errorf("%s: %d samples and %d features, want %d and %d", name, len(data.Samples), len(data.Table.Features), want.Samples, features)
		}
		distances, err := e.Distances(t.Context(), settings)
		if err != nil {
			t.Fatal(err)
		}
		sum := 0.0
		for _, d := range distances.Data {
			sum += float64(d)
		}
		if !near(sum, wantSum) {
			t.Errorf("%s sums to %v, want %v", name, sum, wantSum)
		}
		notices = append(notices, data.Notices.Texts()...)
	}
	for sample, group := range want.Groups {
		if got := st.Metadata.Column("group").Text[slices.Index(st.Samples, sample)]; got != group {
			t.Errorf("%s is in group %q, want %q", sample, got, group)
		}
	}
	return strings.Join(notices, "\n")
}

func TestEveryPitfallEndsAsItMust(t *testing.T) {
	var pitfalls []struct {
		Slug      string
		Files     []string
		Answer    answer
		Midpoint  answer `json:"answer_midpoint"`
		WithoutS6 answer `json:"answer_without_S6"`
	}
	reference.JSON(t, &pitfalls, "formats", "pitfalls", "expected.json")
	told := map[string][]string{
		"multifurcating-tree":           nil,
		"r-mangled-sample-names":        {"R changed", `"1-A"`, `"X1.A"`},
		"leading-zeros-lost":            {"zeros were lost", `"001"`},
		"empty-samples":                 {"blank1, blank2"},
		"underscore-tip-names":          {`"Blautia_obeum"`, `"Blautia obeum"`},
		"features-missing-from-tree":    {"ASV6, ASV7", "79 of 409"},
		"duplicate-ids":                 nil,
		"transposed-table":              {"its rows", "metadata.tsv"},
		"unrooted-tree":                 {"unrooted", "as written"},
		"relative-abundances":           nil,
		"tree-without-lengths":          {"no branch lengths"},
		"samples-missing-from-metadata": {"no row for 1 sample", "S6"},
	}
	if len(pitfalls) != len(told) {
		t.Fatalf("there are %d pitfalls, and %d are known here", len(pitfalls), len(told))
	}
	for _, pitfall := range pitfalls {
		t.Run(pitfall.Slug, func(t *testing.T) {
			st, err := loadReference(t, "pitfalls", pitfall.Files, nil)
			if pitfall.Slug == "duplicate-ids" {
				formattest.WantWords(t, err, "table.tsv", `"ASV2"`, "line 3 and line 7")
				_, err = loadReference(t, "pitfalls", pitfall.Files[1:], nil)
				formattest.WantWords(t, err, "metadata.tsv", `"S3"`, "line 4 and line 8")
				return
			} else if err != nil {
				t.Fatal(err)
			}
			notices := pitfall.Answer.check(t, st, engine.Settings{})
			if formattest.WantWords(t, notices, told[pitfall.Slug]...); told[pitfall.Slug] == nil && notices != "" {
				t.Errorf("needless notices: %s", notices)
			}
			switch pitfall.Slug {
			case "unrooted-tree":
				if st, err = loadReference(t, "pitfalls", pitfall.Files, func(o *intake.Options) { o.Root = "midpoint" }); err != nil {
					t.Fatal(err)
				}
				formattest.WantWords(t, pitfall.Midpoint.check(t, st, engine.Settings{}), "midpoint")
			case "relative-abundances":
				_, err := newEngine(st).Data(t.Context(), engine.Settings{Preparing: engine.Preparing{Transform: "rarefy", Depth: 10}})
				formattest.WantWords(t, err, "whole")
			case "tree-without-lengths":
				_, err := newEngine(st).Data(t.Context(), engine.Settings{Measuring: engine.Measuring{Distance: "weighted-unifrac"}})
				formattest.WantWords(t, err, "tree.nwk", "no branch lengths")
			case "samples-missing-from-metadata":
				formattest.WantWords(t, pitfall.WithoutS6.check(t, st, engine.Settings{Modelling: engine.Modelling{Group: "group"}}), "left out: S6")
			}
		})
	}
}

func TestRarefiedTableGivesQIIME2sOwnMatrices(t *testing.T) {
	const folder = "studies/moving-pictures"
	st, err := loadReference(t, folder, []string{"rooted-tree.qza", "rarefied_table.qza"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"bray-curtis", "jaccard", "unweighted-unifrac", "weighted-unifrac"} {
		theirs, err := loadReference(t, folder, []string{strings.ReplaceAll(name, "-", "_") + "_distance_matrix.qza"}, nil)
		if err != nil {
			t.Fatal(err)
		}
		ours, err := newEngine(st).Distances(t.Context(), engine.Settings{Measuring: engine.Measuring{Distance: name}})
		if err != nil {
			t.Fatal(err)
		}
		for i, a := range theirs.Samples {
			for j, b := range theirs.Samples[:i] {
				if got, want := ours.At(slices.Index(st.Samples, a), slices.Index(st.Samples, b)), theirs.Distances.At(i, j); !near(got, want) {
					t.Fatalf("%s from %s to %s is %v, and QIIME 2 has %v", name, a, b, got, want)
				}
			}
		}
	}
}

func TestFilesThatGoTogetherJoinWhole(t *testing.T) {
	for _, c := range []struct {
		files []string
		want  study.Files
	}{
		{[]string{"tables/biom2-qiime1-crawford.biom", "trees/crawford.nwk"}, study.Files{Tree: "trees/crawford.nwk", Taxonomy: "tables/biom2-qiime1-crawford.biom"}},
		{[]string{"tables/classic-with-taxonomy.txt", "metadata/r-write-csv.csv"}, study.Files{Metadata: "metadata/r-write-csv.csv", Taxonomy: "tables/classic-with-taxonomy.txt"}},
		{[]string{"tables/dada2-seqtab-short-header.tsv", "taxonomy/dada2-ranks.csv"}, study.Files{Taxonomy: "taxonomy/dada2-ranks.csv"}},
		{[]string{"tables/usearch-otutab.txt", "trees/usearch-multiline.tree", "distances/usearch-square.txt"}, study.Files{Tree: "trees/usearch-multiline.tree"}},
		{[]string{"tables/biom1-rbiom-hmp50.biom.bz2"}, study.Files{Metadata: "tables/biom1-rbiom-hmp50.biom.bz2", Tree: "tables/biom1-rbiom-hmp50.biom.bz2", Taxonomy: "tables/biom1-rbiom-hmp50.biom.bz2"}},
	} {
		st, err := loadReference(t, "", c.files, nil)
		if err != nil {
			t.Fatal(err)
		}
		if c.want.Data = c.files[0]; st.Files != c.want {
			t.Errorf("got %+v, want %+v", st.Files, c.want)
		}
		if st.Tree != nil && slices.Contains(st.Tree.Locate(st.Table.Features), -1) {
			t.Errorf("%s: some features are not in the tree", c.files[0])
		}
		if notices := strings.Join(st.Notices.Texts(), "\n"); strings.Contains(notices, "no row for") || strings.Contains(notices, "no lineage for") {
			t.Errorf("%s: %s", c.files[0], notices)
		}
	}
}

// The files of each list hold one table, which biom wrote in several ways.
func TestBIOMVersionsGiveTheSameStudy(t *testing.T) {
	for _, files := range [][]string{
		{"biom1-sparse-rich.biom", "biom2-rich.biom"},
		{"biom2-utf8-uncompressed.biom", "biom2-libver-latest.biom"},
	} {
		first, err := loadReference(t, "tables", files[:1], nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range files[1:] {
			st, err := loadReference(t, "tables", []string{file}, nil)
			if err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(st.Table, first.Table) || !reflect.DeepEqual(st.Taxonomy, first.Taxonomy) || len(st.Metadata.Columns) != len(first.Metadata.Columns) {
				t.Errorf("%s differs from %s", file, files[0])
			}
			for _, column := range first.Metadata.Columns {
				if other := st.Metadata.Column(column.Name); other == nil || !slices.Equal(other.Text, column.Text) {
					t.Errorf("%s: the column %s is %v, want %v", file, column.Name, other, column.Text)
				}
			}
		}
	}
}
