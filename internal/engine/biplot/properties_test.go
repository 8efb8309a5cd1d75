package biplot_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/biplot"
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/mapping"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

func TestEuclideanAxesAreGonumsPCALoadings(t *testing.T) {
	rows := randomRows(1)
	var pca stat.PC
	var loadings mat.Dense
	pca.PrincipalComponents(mat.NewDense(len(rows), fixtureFeatures, slices.Concat(rows...)), nil)
	pca.VectorsTo(&loadings)
	m := mapOf(t, studyOf(rows), engine.Settings{Measuring: engine.Measuring{Distance: "euclidean"}, Mapping: engine.Mapping{Method: "pcoa", Dims: 3}})
	for sample := range rows {
		for k, axis := range m.featureAxes(sample, biplot.SideAbove) {
			want := mat.Col(nil, k, &loadings)
			floats.Scale(math.Copysign(1, floats.Dot(want, axis)), want)
			holdClose(t, "an axis", axis, want, 1e-5)
		}
	}
}

func TestGeneralizedEuclideanAxesAreTheSameEverywhere(t *testing.T) {
	for _, name := range []string{"agpca", "generalized-euclidean", "dpcoa", "manhattan"} {
		m := mapOf(t, studyOf(randomRows(2)), engine.Settings{Measuring: engine.Measuring{Distance: name}, Mapping: engine.Mapping{Method: "pcoa"}})
		axisAt := func(sample int) []float64 {
			axis := m.featureAxes(sample, biplot.SideAbove)[0]
			if name == "dpcoa" { // it is Euclidean in the shares: a unit is a share of the sample, and comes out of all others
				floats.AddConst(-stat.Mean(axis, nil), axis)
				floats.Scale(m.Table.Total(sample), axis)
			}
			return axis
		}
		first, furthest := axisAt(0), 0.0
		for sample := range m.Samples {
			furthest = max(furthest, floats.Distance(axisAt(sample), first, 2)/floats.Norm(first, 2))
		}
		if same := furthest < 1e-9; same == (name == "manhattan") {
			t.Errorf("%s: the axes differ between samples by %g of their size", name, furthest)
		}
	}
}

// placingMaps holds settings for every method that has a rule.
func placingMaps() (all []engine.Settings) {
	for _, method := range ordination.All() {
		if method.Placing != ordination.NoPlacing {
			all = append(all, engine.Settings{Modelling: engine.Modelling{Group: "pair"}, Mapping: engine.Mapping{Method: method.Name}})
		}
	}
	return append(all, engine.Settings{Mapping: engine.Mapping{Method: "mds", Dims: 3}}, engine.Settings{Mapping: engine.Mapping{Method: "mds", Solver: mapping.SolverStochastic}})
}

func TestACopyOfASampleLandsOnIt(t *testing.T) {
	rows := randomRows(3)
	cases := placingMaps()
	for _, spec := range distance.All() {
		if !spec.Needs.Sequences {
			cases = append(cases, engine.Settings{Measuring: engine.Measuring{Distance: spec.Name}, Mapping: engine.Mapping{Method: "pcoa"}}, engine.Settings{Measuring: engine.Measuring{Distance: spec.Name}, Modelling: engine.Modelling{Group: "group"}})
		}
	}
	cases = append(cases, engine.Settings{Preparing: engine.Preparing{Transform: "clr"}}, engine.Settings{Preparing: engine.Preparing{Transform: "z-score"}}, engine.Settings{Preparing: engine.Preparing{Collapse: "genus", Transform: "hellinger"}})
	// A near copy tests the rule itself, which an exact one may be spared.
	for _, off := range []float64{0, 1e-5} {
		copies := make([][]float64, len(rows))
		for sample, row := range rows {
			copies[sample] = slices.Clone(row)
			copies[sample][0] *= 1 + off
			slices.Reverse(copies[sample])
		}
		st := studyOf(rows)
		features := slices.Clone(st.Table.Features)
		slices.Reverse(features)
		st.NewSamples = table.FromDense(numbered("copy", len(rows)), features, copies)
		for _, s := range cases {
			m := mapOf(t, st, s)
			placed := must(m.Biplot().Project(t.Context())).Map
			for sample := range rows {
				original := sample
				if m.Method.UsesLabels { // duplicates in different groups are pulled apart, and the first stands for all
					original = slices.Index(must(m.Distance.Local(m.Input)).From(m.Table.Dense(sample)), 0)
				}
				holdClose(t, strings.Join(s.Flags(), " "), column(placed, sample), column(m.Map, original), 1e-4*largest(m.Map))
			}
		}
	}
}

// The definition, as a user can try it: nudge a sample, place it as a new one, divide.
func TestANudgedCopyMovesAlongItsAxes(t *testing.T) {
	const sample, step = 4, 1e-4
	rows := randomRows(3)
	rows[7] = rows[sample] // a duplicate must not hold it back either
	nudged := make([][]float64, fixtureFeatures)
	for feature := range nudged {
		nudged[feature] = slices.Clone(rows[sample])
		nudged[feature][feature] += step
	}
	st := studyOf(rows)
	st.NewSamples = table.FromDense(numbered("nudged", len(nudged)), st.Table.Features, nudged)
	for _, s := range placingMaps() {
		m := mapOf(t, st, s)
		placed, axes := must(m.Biplot().Project(t.Context())).Map, m.featureAxes(sample, biplot.SideAbove)
		for feature := range nudged {
			slope := column(placed, feature)
			floats.Sub(slope, column(m.Map, sample))
			floats.Scale(1/step, slope)
			holdClose(t, strings.Join(s.Flags(), " "), slope, column(axes, feature), 0.005*largest(axes))
		}
	}
}

func TestANewSampleMinimisesItsStress(t *testing.T) {
	rows := randomRows(4)
	st := studyOf(rows[1:])
	st.NewSamples = table.FromDense([]string{"new"}, append(slices.Clone(st.Table.Features), "stranger"), [][]float64{append(rows[0], 5)})
	m := mapOf(t, st, engine.Settings{Measuring: engine.Measuring{Distance: "bray-curtis"}, Mapping: engine.Mapping{Method: "mds"}})
	projection := must(m.Biplot().Project(t.Context()))
	d := must(m.Distance.Local(m.Input)).From(rows[0][:fixtureFeatures])
	stress := func(z ...float64) (sum float64) {
		for j := range d {
			sum += math.Pow(d[j]-floats.Distance(z, column(m.Map, j), 2), 2)
		}
		return sum
	}
	found, grid := stress(column(projection.Map, 0)...), floats.Span(make([]float64, 201), -1, 1)
	for _, x := range grid {
		for _, y := range grid {
			if stress(x, y) < found {
				t.Fatalf("the sample was put at %v, but a search of the plane finds less stress at %g, %g", projection.Map, x, y)
			}
		}
	}
	if !strings.Contains(strings.Join(projection.Notices.Texts(), " "), "stranger") {
		t.Errorf("no notice names the feature that the study lacks: %q", projection.Notices)
	}
}

// planeRows puts the samples in a plane, whose directions are the first two features.
func planeRows() [][]float64 {
	rows := randomRows(5)
	for sample, row := range rows {
		rows[sample] = []float64{math.Log(row[0]), math.Log(row[1]) + float64(sample%5)/4, 1}
	}
	return rows
}

func TestOnAPerfectMapTheAxesAreTheMapsOwn(t *testing.T) {
	rows := planeRows()
	st := studyOf(rows)
	plane := ordination.Map{column(rows, 0), column(rows, 1)}
	for _, method := range []string{"pcoa", "mds", "sammon", "exponential", "nmds"} {
		m := mapOf(t, st, engine.Settings{Measuring: engine.Measuring{Distance: "euclidean"}, Mapping: engine.Mapping{Method: method}})
		onto, _ := ordination.Align(plane, m.Map)
		for feature := range plane {
			want := floats.ScaleTo(make([]float64, 2), onto.Scale, onto.Turn.RawRowView(feature))
			holdClose(t, method, column(m.featureAxes(7, biplot.SideAbove), feature), want, 0.01*onto.Scale)
		}
	}
}

func TestANonMetricMapSeesThroughAMonotoneChange(t *testing.T) {
	// On a cap of the sphere, 1 − cos is about half the squared distance in the plane.
	rows := planeRows()
	for _, row := range rows {
		row[2] = 200
	}
	m := mapOf(t, studyOf(rows), engine.Settings{Measuring: engine.Measuring{Distance: "cosine"}, Mapping: engine.Mapping{Method: "nmds"}})
	onto, _ := ordination.Align(ordination.Map{column(rows, 0), column(rows, 1)}, m.Map)
	for feature := range 2 {
		want := floats.ScaleTo(make([]float64, 2), onto.Scale, onto.Turn.RawRowView(feature))
		holdClose(t, "the axis", column(m.featureAxes(7, biplot.SideAbove), feature), want, 0.1*onto.Scale)
	}
}

func TestArrowsAndNewSamplesFollowAnAlignedMap(t *testing.T) {
	rows := randomRows(6)
	s := engine.Settings{Measuring: engine.Measuring{Distance: "bray-curtis"}, Mapping: engine.Mapping{Method: "mds"}}
	plain := mapOf(t, studyOf(rows), s)
	turn := ordination.Similarity{Turn: mat.NewDense(2, 2, []float64{0.6, 0.8, 0.8, -0.6}), Scale: 30, Shift: []float64{5, -7}}
	st := studyOf(rows)
	st.Reference = table.FromDense([]string{"x", "y"}, st.Samples, turn.Apply(plain.Map)).Transposed()
	st.NewSamples = st.Table
	aligned := mapOf(t, st, s)
	want := ordination.Map(plain.featureAxes(4, biplot.SideAbove)).Times(turn.Turn)
	want.Scale(turn.Scale)
	for k, axis := range aligned.featureAxes(4, biplot.SideAbove) {
		holdClose(t, "the axes", axis, want[k], 1e-9)
		holdClose(t, "the copies", must(aligned.Biplot().Project(t.Context())).Map[k], turn.Apply(plain.Map)[k], 1e-9)
	}
}

func TestDuplicatesAndSamplesOnALineGiveFiniteArrows(t *testing.T) {
	duplicates, line := randomRows(7), randomRows(7)
	duplicates[1], duplicates[2] = duplicates[0], duplicates[0]
	for sample := range line {
		line[sample] = []float64{float64(1 + sample), 3, 4}
	}
	for name, rows := range map[string][][]float64{"duplicates": duplicates, "line": line} {
		st := studyOf(rows)
		st.NewSamples = st.Table
		for _, s := range placingMaps() {
			s.Distance = "euclidean"
			drawing := mapOf(t, st, s).arrows(biplot.Options{WhatIf: "F0"}, "S0", "S2")
			if _, err := json.Marshal(drawing); err != nil || len(drawing.Arrows) == 0 { // JSON has no NaN
				t.Errorf("%s on %s: %d arrows, %v", name, s.Method, len(drawing.Arrows), err)
			}
			if loose := strings.Contains(strings.Join(drawing.Notices.Texts(), " "), "do not fix"); s.Method == "mds" && s.Solver == "" && loose != (name == "line") {
				t.Errorf("%s on %s has the notices %q", name, s.Method, drawing.Notices)
			}
		}
	}
}

func TestAMapWithoutARuleSaysWhy(t *testing.T) {
	st := studyOf(randomRows(8))
	for _, method := range []string{"tsne", "umap"} {
		m := mapOf(t, st, engine.Settings{Mapping: engine.Mapping{Method: method}})
		if drawing := m.arrows(biplot.Options{}, "S0"); !strings.HasPrefix(drawing.Unavailable, m.Method.Label+" has no rule") || len(drawing.Arrows) > 0 {
			t.Errorf("%s: %q, with %d arrows", method, drawing.Unavailable, len(drawing.Arrows))
		}
		if drawing := m.arrows(biplot.Options{Kind: biplot.KindCorrelation}); drawing.Unavailable != "" || len(drawing.Arrows) == 0 {
			t.Errorf("%s has no correlation biplot: %q", method, drawing.Unavailable)
		}
	}
	bare := studyOf(randomRows(8))
	bare.Distances = mapOf(t, st, engine.Settings{}).Distances
	bare.Table, bare.Tree, bare.Taxonomy, bare.InnerProduct = nil, nil, nil, nil
	if why := mapOf(t, bare, engine.Settings{}).arrows(biplot.Options{}, "S0").Unavailable; !strings.Contains(why, "distance matrix") {
		t.Errorf("a bare matrix gives the reason %q", why)
	}
}
