package distance

import (
	"slices"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/simulate"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

func BenchmarkSparse(b *testing.B) {
	benchmarkOn(b, "microbiome", simulate.Options{Seed: 1, Samples: 2000, Features: 20_000}, slices.Concat(uniFracFamily, ordinaryFamily))
}

// BenchmarkDense is one batch of the stochastic solver.
func BenchmarkDense(b *testing.B) {
	specs := slices.DeleteFunc(slices.Clone(ordinaryFamily), func(spec Spec) bool { return spec.Needs.Abundances })
	benchmarkOn(b, "noisy-blobs", simulate.Options{Seed: 1, Samples: 1000, Features: 784}, specs)
}

func benchmarkOn(b *testing.B, simulation string, size simulate.Options, specs []Spec) {
	st, err := simulate.Run(simulation, size)
	if err != nil {
		b.Fatal(err)
	}
	in := Input{Table: st.Table, Tree: st.Tree}
	if st.Tree != nil {
		in.Tips = st.Tree.Locate(st.Table.Features)
	}
	for _, spec := range specs {
		b.Run(spec.Name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Compute(b.Context(), task.Local{}, spec, in); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
