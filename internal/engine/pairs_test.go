package engine

import (
	"flag"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/agreement"
	"github.com/ordiscope/ordiscope/internal/engine/mapping"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

var pairStudies = flag.Int("pair-studies", 40, "the number of simulated studies of each design in which F-MDS must match the pairs")

// twins has groups of which the first two are drawn alike. Each later one lies off them on a narrow axis of its own, which a metric map loses.
func twins(seed uint64, sizes ...int) *study.Study {
	of := repeated(sizes...)
	s := newSimulation(seed, len(of), 8)
	s.factor("g", 0, of)
	floats.Scale(2, s.points[0])
	floats.Scale(2, s.points[1])
	for i, group := range of {
		if group > 1 {
			s.points[2+group%6][i] += 2.5
		}
	}
	return s.study()
}

func byGroup(match string) Settings {
	return Settings{Modelling: Modelling{Group: "g", Permutations: 199}, Mapping: Mapping{Match: match}}
}

func pairsOf(t *testing.T, r *Result) []stats.Pair {
	t.Helper()
	pairs, err := r.Pairs(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	return pairs
}

func verdictOf(t *testing.T, r *Result) agreement.Verdict {
	t.Helper()
	verdict, err := r.Judge(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return verdict
}

func TestIdenticalGroupsDifferOnTheMapNoMoreOftenThanInTheData(t *testing.T) {
	skipIfShort(t)
	for _, sizes := range [][]int{{8, 25, 14}, {7, 20, 10, 14, 9}} {
		differing, disagreeing := map[string]int{}, 0
		count := func(where string, p float64) {
			if p <= stats.ConventionalLevel {
				differing[where]++
			}
		}
		for seed := range uint64(*pairStudies) {
			e := New(twins(seed, sizes...), Options{})
			overall, paired := runOrFail(t, e, byGroup(mapping.MatchSignificance)), runOrFail(t, e, byGroup(""))
			count("data", pairsOf(t, paired)[0].P)
			count("pairs", pairsOf(t, paired)[0].PMap)
			count("significance", pairsOf(t, overall)[0].PMap)
			if verdictOf(t, paired).Kind != agreement.VerdictAgrees || !paired.Fit.Converged {
				disagreeing++
			}
			if verdictOf(t, overall).Contradicted == nil != reflect.DeepEqual(overall.Map, paired.Map) {
				t.Errorf("sizes %v, seed %d: the two maps must be the same just where the overall one contradicts no pair", sizes, seed)
			}
		}
		t.Logf("sizes %v, %d studies: the identical groups differ in %v; %d maps still disagree", sizes, *pairStudies, differing, disagreeing)
		if differing["pairs"] > differing["data"] || differing["significance"] <= differing["data"] || disagreeing > *pairStudies/20 {
			t.Errorf("sizes %v: the identical groups differ in %v, and %d maps disagree", sizes, differing, disagreeing)
		}
	}
}

func TestLambdaLeadsFromTheMetricMapToTheOneThatMatchesThePairs(t *testing.T) {
	e, s := New(twins(1, 7, 20, 10, 14, 9), Options{}), byGroup("")
	full := runOrFail(t, e, s)
	needed := full.Fit.FMDS.LambdaNeeded
	if full.Fit.FMDS.Bounds == nil {
		t.Fatal("no pair was held")
	}
	var stresses []float64
	for _, share := range []float64{0, 0.3, 0.6, 0.99} {
		s.Lambda = mapping.Lambda{Fixed: true, Value: share * needed}
		r := runOrFail(t, e, s)
		for _, bound := range r.Fit.FMDS.Bounds {
			if math.Abs(bound.Mu) > s.Lambda.Value {
				t.Errorf("a multiplier is %v at λ = %v", bound.Mu, s.Lambda)
			}
		}
		stresses = append(stresses, r.Stress1)
	}
	metric := runOrFail(t, e, Settings{Mapping: Mapping{Method: "mds"}})
	if !slices.IsSorted(stresses) || math.Abs(stresses[0]-metric.Stress1) > 1e-5 || math.Abs(stresses[3]-full.Stress1) > 2e-3 {
		t.Errorf("the stresses %v do not rise from %v to %v", stresses, metric.Stress1, full.Stress1)
	}
}

func TestContradictedPairsAreNamedWithWhatWouldHelp(t *testing.T) {
	st := twins(1, 7, 20, 10, 14, 9)
	st.Metadata.Columns = append(st.Metadata.Columns, measurement("age", len(st.Samples), func(i int) float64 { return float64(i * i % 13) }))
	adjusted := byGroup("")
	adjusted.Covariates = []string{"age"}
	for option, s := range map[string]Settings{"match": byGroup(mapping.MatchSignificance), "dims": adjusted} {
		verdict := verdictOf(t, runOrFail(t, New(st, Options{}), s))
		if verdict.Kind == agreement.VerdictAgrees || len(verdict.Contradicted) == 0 || verdict.Remedy == nil || verdict.Remedy.Fixes[0].Options[0].Name != option {
			t.Errorf("the verdict offers no %s: %+v", option, verdict)
		}
	}
}

func TestAMapThatRestsOnWelchHasItsPValue(t *testing.T) {
	s := Settings{Modelling: Modelling{Group: "g", Permutations: 499}, Testing: Testing{Welch: true}}
	r := runOrFail(t, New(widerSmallGroup().study(), Options{}), s)
	// The map's W*d, by the test that takes distances.
	flat := widerSmallGroup()
	flat.points = r.Map
	onMap := runOrFail(t, New(flat.study(), Options{}), s).DataTest
	if r.DataTest.P < 5*r.Tests.Focal.P || r.MapTest.P != r.DataTest.P || onMap.P != r.MapTest.P || math.Abs(onMap.F/r.MapTest.F-1) > 1e-5 {
		t.Errorf("PERMANOVA p = %v; W*d p = %v in the data, %v on the map and %v on its distances", r.Tests.Focal.P, r.DataTest.P, r.MapTest.P, onMap.P)
	}
}

// A category of unequal sizes and a number are constant in cages, which have effects of their own.
func TestEnvfitKeepsItsLevel(t *testing.T) {
	skipIfShort(t)
	const studies = 600
	rejected := map[string]float64{}
	for seed := range uint64(studies) {
		st := cages(seed, false)
		s := newSimulation(seed+studies, 16, 1)
		cage := stats.NewGroups(st.Metadata.Column("cage")).Of
		st.Metadata.Columns = append(st.Metadata.Columns, measurement("weight", len(cage), func(i int) float64 { return s.points[0][cage[i]] }))
		r := runOrFail(t, New(st, Options{}), Settings{Modelling: Modelling{Group: "group", Unit: "cage", Permutations: 39}, Mapping: Mapping{Method: "pcoa"}, Seed: &seed})
		fits, _, err := r.Envfit(t.Context(), []string{"group", "weight"})
		if err != nil || len(fits) != 2 {
			t.Fatal(fits, err)
		}
		for _, fit := range fits {
			if fit.P <= stats.ConventionalLevel {
				rejected[fit.Column] += 1.0 / studies
			}
		}
	}
	t.Log(rejected)
	if rates := table.Each([]string{"group", "weight"}, func(name string) float64 { return rejected[name] }); slices.Min(rates) < 0.02 || slices.Max(rates) > 0.08 {
		t.Errorf("at the 5%% level it rejects %v", rejected)
	}
}
