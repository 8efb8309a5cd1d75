package report

import (
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// axesFile has a row for each id, and a column for each axis.
func axesFile(name, idHeader string, ids []string, axes [][]float64) File {
	return tableFile(name, func(w *delimited.Writer) {
		w.Text(idHeader)
		for k := range axes {
			w.Text("axis" + strconv.Itoa(k+1))
		}
		w.End()
		for row, id := range ids {
			w.Text(id)
			for _, axis := range axes {
				w.Number(axis[row])
			}
			w.End()
		}
	})
}

func traceFile(r *engine.Result) File {
	return tableFile("trace.tsv", func(w *delimited.Writer) {
		w.Row("iteration", "stress1", "p_map", "loss")
		for _, row := range r.Trace {
			w.Text(strconv.Itoa(row.Iteration))
			w.Number(row.Stress1)
			if row.P > 0 {
				w.Number(row.P)
			} else {
				w.Text("")
			}
			w.Number(row.Loss)
			w.End()
		}
	})
}
