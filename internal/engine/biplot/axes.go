package biplot

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// What an axis measures.
const (
	// MeasureDoubling is the move, along the tangent, for twice as much of the taxon.
	MeasureDoubling = "doubling"
	// MeasurePresence is the move from lacking the taxon to having it. It stands
	// for a fold change where only presence counts.
	MeasurePresence = "presence"
	MeasureUnit     = "unit"
	// MeasureCorrelation is Pearson's r with each of the map's axes.
	MeasureCorrelation = "correlation"
)

// Reading is what the options come to for one map.
type Reading struct {
	Measure    string   `json:"measure" choices:"doubling,presence,unit,correlation"`
	Per        string   `json:"per"`
	Rank       string   `json:"rank"`
	Ranks      []string `json:"ranks"`
	ColourRank string   `json:"colour_rank"`
	// Hues names the clades that have a colour, by hue.
	Hues    []string    `json:"hues"`
	Notices notice.List `json:"notices,omitempty"`
}

// reader computes axes as the options ask.
type reader struct {
	*Model
	Reading
	options Options
	depth   int
	colours colouring
	// signed is true of measurements, which have no shares.
	signed bool
}

func (m *Model) read(o Options) (*reader, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	depth, err := m.Taxa.Depth(o.Rank, "biplot-rank")
	if err != nil {
		return nil, err
	}
	colours, err := newColouring(m.Taxa, o.ColourRank, depth)
	if err != nil {
		return nil, err
	}
	r := &reader{Model: m, options: o, depth: depth, colours: colours, signed: m.Transform.PerFeature || m.Abundances.HasNegative()}
	r.Reading = Reading{Per: PerFold, Rank: m.Taxa.Ranks[depth], Ranks: m.Taxa.Ranks, ColourRank: m.Taxa.Ranks[colours.depth], Hues: colours.names()}
	if o.Per == PerUnit || o.Per == "" && r.signed {
		r.Per = PerUnit
	}
	_, jumps := m.Local.(distance.Presence)
	switch {
	case o.Kind == KindCorrelation:
		r.Measure = MeasureCorrelation
	case r.Per == PerUnit:
		r.Measure = MeasureUnit
	case jumps || m.Transform.Name == "presence":
		r.Measure = MeasurePresence
	default:
		r.Measure = MeasureDoubling
	}
	return r, nil
}

func (r *reader) level() []*Taxon { return r.Taxa.Levels[r.depth] }

// axes returns the taxa's axes at a sample, axis by axis, and whether the map holds the sample firmly.
func (r *reader) axes(sample int, taxa []*Taxon) (axes ordination.Map, firm bool) {
	if r.Measure == MeasureCorrelation {
		return r.correlations(taxa), true
	}
	a, firm := r.hold(sample).pulls()
	a, x := r.turned(a), r.Table.Dense(sample)
	if presence, ok := r.Local.(distance.Presence); ok && r.Measure == MeasurePresence {
		return holds(presence, x, a, taxa), firm
	}
	axes = ordination.NewMap(len(taxa), len(a))
	abundances := r.Abundances.Dense(sample)
	local := r.Local
	if costly, ok := local.(distance.Costly); ok && r.Measure != MeasureUnit {
		local = costly.ForPresent()
	}
	for k, axis := range local.Axes(x, a, sideOf(r.options.Side)) {
		switch r.Measure {
		case MeasureDoubling:
			axis = r.perDoubling(sample, axis)
		case MeasurePresence:
			floats.Mul(axis, x)
		}
		for place, taxon := range taxa {
			own := table.Pick(axis, taxon.Features)
			if axes[k][place] = floats.Sum(own); r.Measure == MeasureUnit {
				axes[k][place] = floats.Dot(own, r.makeUp(taxon, abundances))
			}
		}
	}
	return axes, firm
}

// makeUp returns how one unit of a taxon is split among its features: as in the sample or, if it is absent, equally.
func (r *reader) makeUp(taxon *Taxon, abundances []float64) []float64 {
	parts := table.Pick(abundances, taxon.Features)
	if total := floats.Sum(parts); total > 0 && !r.signed {
		floats.Scale(1/total, parts)
		return parts
	}
	return slices.Repeat([]float64{1 / float64(len(parts))}, len(parts))
}

// holds asks for one rank at a time, since taxa of different ranks may share features.
func holds(presence distance.Presence, x []float64, a [][]float64, taxa []*Taxon) ordination.Map {
	places := map[int][]int{}
	for place, taxon := range taxa {
		places[taxon.Depth] = append(places[taxon.Depth], place)
	}
	axes := ordination.NewMap(len(taxa), len(a))
	for _, ofRank := range places {
		sets := make([][]int, len(ofRank))
		for n, place := range ofRank {
			sets[n] = taxa[place].Features
		}
		for k, axis := range presence.Holds(x, a, sets) {
			for n, place := range ofRank {
				axes[k][place] = axis[n]
			}
		}
	}
	return axes
}

// correlations returns Pearson's r of each taxon's summed values with each axis; 0 where either is constant.
func (r *reader) correlations(taxa []*Taxon) ordination.Map {
	byFeature, z := r.Table.Transposed(), r.Shown.Clone()
	z.Centre()
	axes := ordination.NewMap(len(taxa), len(z))
	amounts := make([]float64, z.Len())
	for place, taxon := range taxa {
		clear(amounts)
		for _, feature := range taxon.Features {
			samples, values := byFeature.Row(feature)
			for n, sample := range samples {
				amounts[sample] += values[n]
			}
		}
		mean := floats.Sum(amounts) / float64(len(amounts))
		floats.AddConst(-mean, amounts)
		spread := math.Sqrt(floats.Dot(amounts, amounts))
		for k, axis := range z {
			if both := spread * math.Sqrt(floats.Dot(axis, axis)); both > 0 && spread > touching*math.Abs(mean) {
				axes[k][place] = floats.Dot(amounts, axis) / both
			}
		}
	}
	return axes
}

// shares returns each taxon's share of a sample, or nil for measurements.
func (r *reader) shares(sample int, taxa []*Taxon) []float64 {
	if r.signed || sample == NoSample {
		return nil
	}
	abundances, shares := r.Abundances.Dense(sample), make([]float64, len(taxa))
	total := floats.Sum(abundances)
	for place, taxon := range taxa {
		if total > 0 {
			shares[place] = floats.Sum(table.Pick(abundances, taxon.Features)) / total
		}
	}
	return shares
}

// named finds a taxon that the user asked for, with a notice if there is none.
func (r *reader) named(text string) *Taxon {
	if text == "" {
		return nil
	}
	taxon := r.Taxa.Find(text, r.depth)
	if taxon == nil {
		r.Notices.Addf("unknown-taxon", "No taxon is called %q in these data, so it has no arrow.", text)
	}
	return taxon
}

func (r *reader) noteLoose(samples []int) {
	if len(samples) > 0 {
		r.Notices.Addf("loosely-held", "The distances do not fix these samples' positions in every direction, so their arrows show only the directions that are fixed: %s",
			notice.Names(table.Pick(r.Table.Samples, samples)))
	}
}
