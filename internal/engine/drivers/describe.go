package drivers

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// describe fills in each taxon's means, prevalences and direction, and returns what its test is to be of.
func (f *focus) describe(ctx context.Context, rows []Taxon, presence bool) ([]stats.Sparse, error) {
	tested, contrasts := make([]stats.Sparse, len(rows)), f.contrasts()
	err := task.Each(ctx, len(rows), func(k int) {
		own := f.amounts.of(rows[k].Features)
		f.average(&rows[k], own)
		if presence {
			own = f.amounts.seen(rows[k].Features, presence)
		}
		tested[k] = ranked(own, len(f.samples))
		f.direct(&rows[k], tested[k], contrasts, presence && len(rows[k].Features) > 1)
	})
	return tested, err
}

func (f *focus) average(t *Taxon, own stats.Sparse) {
	n := float64(len(f.samples))
	t.Mean, t.Prevalence, t.Means, t.Prevalences = floats.Sum(own.Values)/n, float64(len(own.Places))/n, []float64{}, []float64{}
	if f.groups == nil {
		return
	}
	t.Means, t.Prevalences = make([]float64, len(f.groups.Names)), make([]float64, len(f.groups.Names))
	for k, place := range own.Places {
		t.Means[f.groups.Of[place]] += own.Values[k]
		t.Prevalences[f.groups.Of[place]]++
	}
	for group, size := range f.groups.Sizes {
		t.Means[group] /= float64(size)
		t.Prevalences[group] /= float64(size)
	}
}

// contrasts returns a unit vector for each group, or one for the trend: what is left of it
// after the other terms and within the strata, so that a direction is the one that was tested.
func (f *focus) contrasts() [][]float64 {
	var columns [][]float64
	switch {
	case f.interaction:
		return nil
	case f.trend != nil:
		columns = [][]float64{f.trend.Numbers}
	default:
		for _, members := range f.groups.Members() {
			column := make([]float64, len(f.samples))
			for _, sample := range members {
				column[sample] = 1
			}
			columns = append(columns, column)
		}
	}
	fitted, _ := f.test.Split(table.Each(columns, f.test.Widen))
	return table.Each(fitted, func(wide []float64) []float64 {
		contrast := f.withinStrata(table.Pick(wide, f.test.Model.Samples))
		if length := floats.Norm(contrast, 2); length > 0 {
			floats.Scale(1/length, contrast)
		}
		return contrast
	})
}

// withinStrata returns the values of the tested samples less the mean of each stratum.
func (f *focus) withinStrata(values []float64) []float64 {
	if f.test.Design.Strata == nil {
		return values
	}
	values = slices.Clone(values)
	for _, members := range f.test.Design.Strata.Members() {
		mean := stat.Mean(table.Pick(values, members), nil)
		for _, sample := range members {
			values[sample] -= mean
		}
	}
	return values
}

// direct names the higher of two groups or, of more, the one that stands out most.
// counted says that the test is of the number of the taxon's features, which its means do not show.
func (f *focus) direct(t *Taxon, tested stats.Sparse, contrasts [][]float64, counted bool) {
	const rounding = 1e-9
	along := table.Each(contrasts, tested.Dot)
	if len(along) == 0 || floats.Norm(along, 2) <= rounding*floats.Norm(tested.Values, 2) {
		return
	}
	side, lowest := floats.MaxIdx(along), floats.MinIdx(along)
	if len(along) > 2 && -along[lowest] > along[side] {
		side = lowest
	}
	t.Sign = int(math.Copysign(1, along[side]))
	if f.trend != nil {
		t.Direction = map[int]string{1: "rises with ", -1: "falls with "}[t.Sign] + f.trend.Column
		if counted {
			t.Direction = "richness " + t.Direction
		}
		return
	}
	t.Group = f.groups.Names[side]
	t.Direction = map[int]string{1: "higher in ", -1: "lower in "}[t.Sign] + t.Group
	if counted {
		t.Direction = map[int]string{1: "more features in ", -1: "fewer features in "}[t.Sign] + t.Group
	}
}
