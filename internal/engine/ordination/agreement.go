package ordination

import (
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
)

// Agreement is the test that an F-MDS map is to agree with, and how hard it may pull.
type Agreement struct {
	Test *stats.Test
	// Data is that test on the full distances.
	Data *stats.Permanova
	// Lambda bounds the multiplier μ; +Inf lets it be whatever is needed.
	Lambda float64
	// EffectSize asks for the data's R², and not its p-value.
	EffectSize bool
}

const (
	// beyond is how far past the map's most extreme permuted F "just beyond" is.
	beyond = 1e-3
	// inset keeps the target off the ends of the gap between two permuted F, where p jumps.
	inset = 0.2
	// Two F ratios within this share of each other come from the same division of the samples.
	sameF = 1e-7
	// In a very small study the target and the map can chase each other for ever,
	// so past either of these the target is held.
	mostHops, mostRefreshes = 20, 400
	// κ stays within a range where the step's two scalings are well conditioned.
	leastKappa, mostKappa = 1e-9, 1e9
)

// target finds the F ratio at which a map's p-value equals the data's.
type target struct {
	*Agreement
	// repeats counts the permutations that only repeat the observed groups. They
	// tie with the observed F on every map, so they take no part in the ranks.
	repeats int
	// dataNull and mapNull hold the other permutations' F, ascending.
	dataNull, mapNull []float64
	// rank is the number of the map's permuted F that should lie below its own.
	rank int
	// hops counts the refreshes that changed the rank, and held is the latest aim.
	refreshes, hops int
	held            aim
}

// refresh tests z, and returns the aim that follows from its null distribution.
func (t *target) refresh(z Map) aim {
	before := t.rank
	t.takeNull(t.Test.OnMap(z))
	if t.rank != before {
		t.hops++
	}
	if t.refreshes++; t.hops <= mostHops && t.refreshes <= mostRefreshes {
		t.held = t.aim()
	}
	return t.held
}

func (t *target) aim() aim {
	goal := aim{least: -t.Lambda, most: t.Lambda}
	switch last := len(t.mapNull) - 1; {
	case t.EffectSize:
		goal.kappa = t.Data.R2 / (1 - t.Data.R2)
	case last < 0: // every map has p = 1
		goal = aim{kappa: t.kappa(t.Data.F)}
	case t.rank > last: // only "at least as extreme" can be asked
		goal.kappa, goal.most = t.kappa(t.mapNull[last]*(1+beyond)), 0
	case t.rank == 0:
		goal.kappa, goal.least = t.kappa(t.mapNull[0]*(1-beyond)), 0
	default:
		goal.kappa = t.kappa(t.interpolate())
	}
	goal.kappa = min(max(goal.kappa, leastKappa), mostKappa)
	return goal
}

func (t *target) takeNull(onMap *stats.Permanova) {
	repeats := func(k int) bool { return near(t.Data.Null[k], t.Data.F) && near(onMap.Null[k], onMap.F) }
	others := func(null []float64) []float64 {
		kept := make([]float64, 0, len(null))
		for k, f := range null {
			if !repeats(k) {
				kept = append(kept, f)
			}
		}
		slices.Sort(kept)
		return kept
	}
	t.mapNull = others(onMap.Null)
	t.repeats = len(onMap.Null) - len(t.mapNull)
	if len(t.dataNull) != len(t.mapNull) {
		t.dataNull = others(t.Data.Null)
	}
	reaching := int(math.Round(t.Data.P*float64(1+len(onMap.Null)))) - 1
	t.rank = min(max(len(onMap.Null)-reaching, 0), len(t.mapNull))
	t.rank = nearestGap(t.mapNull, t.rank)
}

// nearestGap moves a rank out of a run of equal values, which small studies
// have because they draw the same permutation many times.
func nearestGap(sorted []float64, rank int) int {
	isGap := func(at int) bool { return at <= 0 || at >= len(sorted) || !near(sorted[at-1], sorted[at]) }
	for away := 0; ; away++ {
		if isGap(rank - away) {
			return rank - away
		}
		if isGap(rank + away) {
			return rank + away
		}
	}
}

// interpolate returns the map's F that lies in its gap as the data's F lies in the data's.
func (t *target) interpolate() float64 {
	share := 0.5
	if below, above := t.dataNull[t.rank-1], t.dataNull[t.rank]; above > below {
		share = min(max((t.Data.F-below)/(above-below), inset), 1-inset)
	}
	return t.mapNull[t.rank-1] + share*(t.mapNull[t.rank]-t.mapNull[t.rank-1])
}

func (t *target) kappa(f float64) float64 {
	n, a := len(t.Test.Groups.Of), len(t.Test.Groups.Sizes)
	return f * float64(a-1) / float64(n-a)
}

// rankOf counts the permuted F, as of the last refresh, that are below z's own.
func (t *target) rankOf(z Map) int {
	rank, _ := slices.BinarySearch(t.mapNull, FRatio(z, t.Test.Groups))
	return rank
}

// pValue returns z's p-value under the null distribution of the last refresh.
func (t *target) pValue(z Map) float64 {
	return float64(1+t.repeats+len(t.mapNull)-t.rankOf(z)) / float64(1+t.repeats+len(t.mapNull))
}

// met reports whether z has the p-value that is asked for.
func (t *target) met(z Map) bool { return t.EffectSize || t.rankOf(z) == t.rank }

func near(a, b float64) bool { return math.Abs(a-b) <= sameF*max(math.Abs(a), math.Abs(b)) }
