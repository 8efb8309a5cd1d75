package report

import (
	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// ComparisonFiles returns quality.tsv, and each method's coordinates turned to face as the first's do.
func ComparisonFiles(c *engine.Comparison) []File {
	files := []File{qualityFile(c)}
	for k, m := range c.Maps {
		z := m.Map
		if k > 0 {
			z = ordination.Facing(z, c.Maps[0].Map)
		}
		files = append(files, axesFile("coordinates-"+m.Method.Name+".tsv", "sample-id", m.Samples, z))
	}
	return files
}

// qualityCell is a column's value for one map; nil leaves it blank.
type qualityCell struct {
	column string
	value  *float64
}

func qualityRow(m engine.Compared) []qualityCell {
	q := m.Quality
	var usesLabels float64
	var dataP, mapP *float64
	if m.Method.UsesLabels {
		usesLabels = 1
	}
	if m.MapTest != nil {
		dataP, mapP = &m.DataTest.P, &m.MapTest.P
	}
	row := []qualityCell{
		{"stress1", &q.Stress1}, {"stress1_scaled", &q.Stress1Scaled}, {"pearson", &q.Pearson}, {"spearman", &q.Spearman},
		{"trustworthiness_local", q.TrustworthinessLocal}, {"trustworthiness_global", q.TrustworthinessGlobal},
		{"continuity_local", q.ContinuityLocal}, {"continuity_global", q.ContinuityGlobal},
		{"f_correlation", q.FCorrelation}, {"f_rank_ratio", q.FRankRatio},
		{"p_data", dataP}, {"p_map", mapP}, {"uses_labels", &usesLabels},
	}
	if q.RankedSamples > 0 {
		row = append(row, qualityCell{"ranked_samples", new(float64(q.RankedSamples))})
	}
	return row
}

func qualityFile(c *engine.Comparison) File {
	return tableFile("quality.tsv", func(w *delimited.Writer) {
		w.Text("method")
		for _, cell := range qualityRow(c.Maps[0]) {
			w.Text(cell.column)
		}
		w.End()
		for _, m := range c.Maps {
			w.Text(m.Method.Name)
			for _, cell := range qualityRow(m) {
				if cell.value == nil {
					w.Text("")
				} else {
					w.Number(*cell.value)
				}
			}
			w.End()
		}
	})
}
