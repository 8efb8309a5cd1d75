package simulate

import (
	"fmt"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// numbered returns ids that sort in their own order: S01 … S80.
func numbered(prefix string, n int) []string {
	ids, width := make([]string, n), len(strconv.Itoa(n))
	for i := range ids {
		ids[i] = fmt.Sprintf("%s%0*d", prefix, width, i+1)
	}
	return ids
}

// groupOf deals the samples into runs whose sizes differ by one at most.
func groupOf(sample, samples, groups int) int { return sample * groups / samples }

// emptyStudy has its ids and groups, and room for so many values a sample.
func emptyStudy(samples int, features, groups []string, room int) *study.Study {
	ids := numbered("S", samples)
	group := table.Column{Name: "group", Text: make([]string, samples)}
	for sample := range ids {
		group.Text[sample] = groups[groupOf(sample, samples, len(groups))]
	}
	return &study.Study{
		Samples:  ids,
		Metadata: &table.Metadata{Samples: ids, Columns: []table.Column{group}},
		Table: &table.Table{
			Samples:  ids,
			Features: features,
			Start:    make([]int, 1, samples+1),
			Index:    make([]int32, 0, samples*room),
			Value:    make([]float64, 0, samples*room),
		},
	}
}

// rowByRow builds a study of groups A, B… whose samples fill draws one at a time.
func rowByRow(samples, features, groups int, fill func(group int, row []float64)) *study.Study {
	st := emptyStudy(samples, numbered("F", features), []string{"A", "B", "C"}[:groups], features)
	t, row := st.Table, make([]float64, features)
	for sample := range samples {
		fill(groupOf(sample, samples, groups), row)
		for feature, value := range row {
			if value != 0 {
				t.Index, t.Value = append(t.Index, int32(feature)), append(t.Value, value)
			}
		}
		t.Start = append(t.Start, len(t.Index))
	}
	return st
}
