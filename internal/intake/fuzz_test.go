package intake

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
)

// fuzzKind gives any bytes to the reader of one kind.
func fuzzKind(f *testing.F, kind string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		parts := readSource(t.Context(), file("f", content).As(kind), formattest.Tight().Limits)
		defer release(parts)
		for _, p := range mergeReports(parts) {
			formattest.CheckOutcome(t, p.content, p.err)
			if _, err := json.Marshal(p.describe()); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func FuzzTable(f *testing.F) {
	seeds := []string{"id\tA\tB\ttaxonomy\nk__a\t1\t2\tx;y\nk__a|s__b\t1\t2\t\n", "name,a_num,a_frac\n#CLASS,x,y\nE,1,1\n"}
	for _, saving := range savings {
		seeds = append(seeds, saving[0])
	}
	fuzzKind(f, Table, seeds...)
}

func FuzzMetadata(f *testing.F) {
	fuzzKind(f, Metadata, smallMetadata, "#SampleID;a;a\n#q2:types;numeric\n\"x\ny\";1,5;NA\n")
}

func FuzzTaxonomy(f *testing.F) {
	fuzzKind(f, Taxonomy, smallTaxonomy, "a\td:B(1.0),p:P\t+\td:B\n", ",Genus,Phylum\na,NA,p__P\n")
}

func FuzzDistances(f *testing.F) {
	fuzzKind(f, Distances, append(slices.Collect(maps.Values(matrixLayouts)), "a,b,d\nB,A,1\nC,A,2\nC,B,3\n", "B,C,A\n1,2,0\n0,3,1\n3,0,2\n")...)
}

func FuzzSequences(f *testing.F) { fuzzKind(f, Sequences, smallFASTA) }

func FuzzCoordinates(f *testing.F) { fuzzKind(f, Coordinates, smallOrdination) }

func FuzzContainers(f *testing.F) {
	fuzzKind(f, "", slices.Collect(maps.Values(wholeStudies(f)))...)
}

// FuzzStudy guesses the kinds of two files and joins them.
func FuzzStudy(f *testing.F) {
	for _, other := range []string{smallMetadata, smallTree, smallTaxonomy, smallMatrix, smallFASTA, "\tOTU1\tOTU2\nOTU1\t2\t1\nOTU2\t1\t2\n"} {
		f.Add(smallTable, other)
		f.Add(other, savings["samples as rows"][0])
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		st, _, err := Load(t.Context(), []Source{file("a", a), file("b", b)}, formattest.Tight().Limits)
		swapped, _, _ := Load(t.Context(), []Source{file("b", b), file("a", a)}, formattest.Tight().Limits)
		if (st == nil) != (swapped == nil) || st != nil && (st.Files != swapped.Files || !slices.Equal(st.Samples, swapped.Samples)) {
			t.Fatal("the study depends on the order of its files")
		}
		if err != nil {
			formattest.CheckOutcome(t, formats.Content{}, err)
			return
		}
		formattest.Check(t, formats.Content{
			Table: st.Table, Metadata: st.Metadata, Taxonomy: st.Taxonomy, Tree: st.Tree, Samples: st.Samples, Distances: st.Distances, Sequences: st.Sequences,
		})
		if !slices.Equal(st.Metadata.Samples, st.Samples) || st.Taxonomy != nil && !slices.Equal(st.Taxonomy.Features, st.Table.Features) {
			t.Fatal("the parts are not in the order of the data")
		}
	})
}
