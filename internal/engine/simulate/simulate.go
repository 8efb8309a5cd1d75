// Package simulate makes studies whose truth is known, for examples, tests and benchmarks.
package simulate

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Options sets a simulation's seed and size. A size of 0 is the model's own.
type Options struct {
	Seed     uint64
	Samples  int
	Features int
}

// Spec is a simulation's entry in the registry.
type Spec struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Help  string `json:"help"`
	// Distance is the one that the simulation is meant for.
	Distance string `json:"distance"`
	// Samples and Features are the default size.
	Samples  int `json:"samples"`
	Features int `json:"features"`

	// fewestFeatures is 0 for a model whose features are fixed.
	fewestFeatures int
	draw           func(random *rand.Rand, samples, features int) *study.Study
}

const fewestSamples = 6

// All returns every simulation, the examples first.
func All() []Spec {
	return []Spec{
		{
			Name: "microbiome", Label: "Gut microbiome",
			Help:     "A simulated trial of a fibre supplement. The test finds its effect, but people differ more in other ways, and PCoA shows only those.",
			Distance: "weighted-normalized-unifrac", Samples: trialSamples, Features: 500, fewestFeatures: 8, draw: microbiome,
		},
		{
			Name: "hidden-difference", Label: "Hidden difference",
			Help:     "Two simulated groups that differ only along the direction in which the samples vary least.",
			Distance: "euclidean", Samples: 100, Features: 3, draw: hiddenDifference,
		},
		{
			Name: "three-groups", Label: "Three groups",
			Help:     "Three simulated groups that differ in two directions which an ordinary map leaves out.",
			Distance: "euclidean", Samples: 150, Features: 4, draw: threeGroups,
		},
		{
			Name: "compositional", Label: "Compositional",
			Help:     "Simulated shares of four taxa. The groups differ most surely in the taxon that varies least.",
			Distance: "euclidean", Samples: 100, Features: 4, draw: compositional,
		},
		{
			Name: "deep-and-shallow", Label: "Deep and shallow",
			Help:     "Simulated counts on which weighted UniFrac and Manhattan draw the same map for different reasons, as their arrows show.",
			Distance: "weighted-unifrac", Samples: 20, Features: 32, fewestFeatures: 4, draw: deepAndShallow,
		},
		{
			Name: "noisy-blobs", Label: "Noisy blobs",
			Help:     "Three simulated clusters under many dimensions of noise. NMDS separates them, and metric MDS hardly does.",
			Distance: "euclidean", Samples: 500, Features: 1002, fewestFeatures: 2, draw: noisyBlobs,
		},
	}
}

// Run draws a study. Its metadata has the column "group".
func Run(name string, options Options) (*study.Study, error) {
	all := All()
	place := slices.IndexFunc(all, func(spec Spec) bool { return spec.Name == name })
	if place < 0 {
		var names []string
		for _, spec := range all {
			names = append(names, spec.Name)
		}
		return nil, fault.Usage("bad-option", "There is no simulation called %q. Choose one of %s.", name, strings.Join(names, ", "))
	}
	spec := all[place]
	samples, features := cmp.Or(options.Samples, spec.Samples), cmp.Or(options.Features, spec.Features)
	if err := spec.checkSize(samples, features); err != nil {
		return nil, err
	}
	return spec.draw(rand.New(rand.NewPCG(options.Seed, 0)), samples, features), nil
}

// mostCells bounds a simulation that fills its table, at 12 bytes a cell.
const mostCells = 500_000_000

func (s Spec) checkSize(samples, features int) error {
	most := limits.Default()
	switch {
	case samples < fewestSamples || samples > most.Samples:
		return fault.Usage("bad-option", "The number of samples%v is %d. Give a number from %d to %s.", notice.Setting("samples"), samples, fewestSamples, notice.Number(most.Samples))
	case s.fewestFeatures == 0 && features != s.Features:
		return fault.Usage("bad-option", "The simulation %s always has %d features. Leave their number out%v.", s.Name, s.Features, notice.Setting("features"))
	case features < s.fewestFeatures || features > most.Features:
		return fault.Usage("bad-option", "The number of features%v is %d. Give a number from %d to %s.", notice.Setting("features"), features, s.fewestFeatures, notice.Number(most.Features))
	case s.Name != "microbiome" && samples*features > mostCells:
		return fault.Usage("bad-option", "The simulation %s fills every cell of its table, and can make at most %s. Ask for fewer samples%v or features%v.", s.Name, notice.Number(mostCells), notice.Setting("samples"), notice.Setting("features"))
	}
	return nil
}
