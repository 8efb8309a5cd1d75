package drivers_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// The reference values in this file come from the definition in docs/drivers.md, with every array written out.

// terms returns the terms of the distance between two samples: one for each feature, or for each node of the tree.
func terms(name string, in distance.Input, i, j int) (t []float64) {
	x, y := in.Table.Dense(i), in.Table.Dense(j)
	lengths := slices.Repeat([]float64{1}, len(x))
	if name == "dpcoa" || strings.HasSuffix(name, "unifrac") {
		x, y, lengths = below(in, x), below(in, y), in.Tree.Length
	}
	for _, row := range [][]float64{x, y} {
		switch name {
		case "jaccard", "unweighted-unifrac":
			copy(row, table.Each(row, func(v float64) float64 { return min(math.Ceil(v), 1) }))
		case "aitchison":
			copy(row, table.Each(row, math.Log1p))
			floats.AddConst(-stat.Mean(row, nil), row)
		}
	}
	denominator := 0.0
	for k, l := range lengths {
		p, q := x[k], y[k]
		term := l * math.Abs(p-q)
		switch name {
		case "euclidean", "aitchison", "dpcoa":
			term *= math.Abs(p - q)
		case "jensen-shannon":
			p, q = p/floats.Sum(x), q/floats.Sum(y)
			term = stat.JensenShannon([]float64{p}, []float64{q})
		case "generalized-euclidean":
			term = (p - q) * (floats.Dot(in.InnerProduct.Dense(k), x) - floats.Dot(in.InnerProduct.Dense(k), y))
		case "bray-curtis", "weighted-normalized-unifrac":
			denominator += l * (p + q)
		case "jaccard", "unweighted-unifrac":
			denominator += l * max(p, q)
		case "generalized-unifrac":
			term, denominator = term/math.Sqrt(cmp.Or(p+q, 1)), denominator+l*math.Sqrt(p+q)
		}
		t = append(t, term)
	}
	floats.Scale(1/cmp.Or(denominator, 1), t)
	return t
}

func below(in distance.Input, row []float64) []float64 {
	shares := make([]float64, in.Tree.Len())
	for feature, tip := range in.Tips {
		for node := tip; node > 0; node = in.Tree.Parent[node] {
			shares[node] += row[feature] / floats.Sum(row)
		}
	}
	return shares
}

// hat returns the projection on the columns and the mean.
func hat(n int, columns ...[]float64) *mat.Dense {
	x := mat.NewDense(len(columns)+1, n, slices.Concat(append(columns, slices.Repeat([]float64{1}, n))...))
	var svd mat.SVD
	var v, h mat.Dense
	svd.Factorize(x, mat.SVDThinV)
	svd.VTo(&v)
	span := v.Slice(0, n, 0, svd.Rank(1e-9))
	h.Mul(span, span.T())
	return &h
}

// added returns the projection on what a term adds to those before it.
func added(before, term [][]float64) *mat.Dense {
	h := hat(len(term[0]), slices.Concat(before, term)...)
	h.Sub(h, hat(len(term[0]), before...))
	return h
}

func indicators(labels []int) (columns [][]float64) {
	for level := range slices.Max(labels) {
		columns = append(columns, table.Each(labels, func(l int) float64 { return map[bool]float64{true: 1}[l == level] }))
	}
	return columns
}

// design is a model with its projection H, and H under every permutation that it allows. With none, it permutes freely.
type design struct {
	settings string
	pair     []string
	// samples are those that are tested; nil means all.
	samples []int
	// strata labels the samples where they are permuted within sets.
	strata   []int
	h        *mat.Dense
	permuted []*mat.Dense
}

// weights returns w for each pair, in the order of a triangle.
func (d design) weights() (w []float64) {
	for i := range d.h.RawMatrix().Rows {
		for j := range i {
			w = append(w, -d.h.At(i, j))
			for _, h := range d.permuted {
				w[len(w)-1] += h.At(i, j) / float64(len(d.permuted))
			}
		}
	}
	floats.AddConst(-stat.Mean(w, nil), w)
	return w
}

// withinEach returns every order of the samples that keeps them in their runs of the given sizes.
func withinEach(sizes ...int) [][]int {
	orders := [][]int{{}}
	for _, size := range sizes {
		var longer [][]int
		for _, order := range orders {
			for _, own := range combin.Permutations(size, size) {
				longer = append(longer, slices.Concat(order, table.Each(own, func(k int) int { return len(order) + k })))
			}
		}
		orders = longer
	}
	return orders
}

// designs returns a study of 11 samples, in cages of unequal sizes, and the ways to test it.
func designs() (*study.Study, map[string]design) {
	cage, treated := repeated(3, 2, 1, 3, 2), []int{0, 1, 0, 1, 0}
	group, time, diet := table.Pick(treated, cage), []int{0, 1, 1, 0, 1, 0, 1, 0, 0, 1, 0}, []int{0, 1, 2, 2, 0, 1, 0, 0, 1, 2, 2}
	c := newCommunity(1, len(cage), 70)
	for _, column := range []struct {
		name string
		of   []int
	}{{"cage", cage}, {"group", group}, {"time", time}, {"diet", diet}} {
		c.factor(column.name, 0.7, column.of)
	}
	age := [][]float64{c.measurement("age", func(int) float64 { return 100 + c.NormFloat64() })}
	g, tm := indicators(group), indicators(time)
	both := [][]float64{floats.MulTo(make([]float64, len(cage)), g[0], tm[0])}
	inCages := func(h func(order []int) *mat.Dense) []*mat.Dense { return table.Each(withinEach(3, 2, 1, 3, 2), h) }
	byCage := func(before [][]float64) []*mat.Dense {
		return table.Each(withinEach(5), func(order []int) *mat.Dense {
			return added(before, indicators(table.Pick(table.Pick(treated, order), cage)))
		})
	}
	moved := func(columns [][]float64, order []int) [][]float64 {
		return table.Each(columns, func(column []float64) []float64 { return table.Pick(column, order) })
	}
	pair := []int{0, 2, 3, 4, 6, 7, 9, 10}
	return c.study(), map[string]design{
		"groups":      {settings: `{"group": "diet"}`, h: added(nil, indicators(diet))},
		"trend":       {settings: `{"formula": "age"}`, h: added(nil, age)},
		"covariate":   {settings: `{"group": "group", "covariates": ["age"]}`, h: added(age, g)},
		"margin":      {settings: `{"formula": "group + age", "by": "margin", "term": "group"}`, h: added(age, g)},
		"interaction": {settings: `{"formula": "group * time"}`, h: added(slices.Concat(g, tm), both)},
		"pair":        {settings: `{"formula": "age + diet"}`, pair: []string{"diet2", "diet0"}, samples: pair, h: added(moved(age, pair), moved(indicators(diet), pair))},
		"strata": {settings: `{"group": "time", "strata": "cage"}`, strata: cage, h: added(nil, tm),
			permuted: inCages(func(order []int) *mat.Dense { return added(nil, moved(tm, order)) })},
		"strata and covariate": {settings: `{"formula": "age + time", "strata": "cage"}`, strata: cage, h: added(age, tm),
			permuted: inCages(func(order []int) *mat.Dense { return added(moved(age, order), moved(tm, order)) })},
		"within units": {settings: `{"formula": "group + time", "unit": "cage"}`, strata: cage, h: added(g, tm),
			permuted: inCages(func(order []int) *mat.Dense { return added(g, moved(tm, order)) })},
		"units":               {settings: `{"group": "group", "unit": "cage"}`, h: added(nil, g), permuted: byCage(nil)},
		"units and covariate": {settings: `{"formula": "age + group", "unit": "cage"}`, h: added(age, g), permuted: byCage(age)},
	}
}

// denseExcess returns E_k for each feature or node.
func denseExcess(tested *engine.Tested, samples []int, w []float64) []float64 {
	name := tested.Distance.Name
	squares := slices.Contains([]string{"euclidean", "aitchison", "dpcoa", "generalized-euclidean", "jensen-shannon"}, name)
	inputs := table.Each(stats.Sequence(tested.Draws()), tested.InputOf)
	var t [][]float64
	var d []float64
	for a, i := range samples {
		for _, j := range samples[:a] {
			mean, meanD := make([]float64, len(terms(name, inputs[0], i, j))), 0.0
			for _, in := range inputs {
				own := terms(name, in, i, j)
				if squares {
					floats.Scale(1/math.Sqrt(floats.Sum(own)), own)
				}
				floats.AddScaled(mean, 1/float64(len(inputs)), own)
				meanD += floats.Sum(own) / float64(len(inputs))
			}
			t, d = append(t, mean), append(d, meanD)
		}
	}
	excess, meanT, meanD := make([]float64, len(t[0])), make([]float64, len(t[0])), stat.Mean(d, nil)
	for _, own := range t {
		floats.AddScaled(meanT, 1/float64(len(t)), own)
	}
	for pair, own := range t {
		for k := range own {
			if squares {
				excess[k] += w[pair] * d[pair] * own[k]
			} else {
				excess[k] += w[pair] * (d[pair] + meanD) * (own[k] - meanT[k])
			}
		}
	}
	return excess
}

// passedDown gives each fork's excess to its children x, in proportion to xᵀHp where that is positive, for the amount p below the fork.
func passedDown(tested *engine.Tested, of design, samples []int, excess []float64) []float64 {
	tree, n := tested.Tree, len(samples)
	amounts := mat.NewDense(tree.Len(), n, nil)
	for place, sample := range samples {
		row := tested.Table.Dense(sample)
		total := floats.Sum(row)
		if tested.Distance.Name == "unweighted-unifrac" {
			row = table.Each(row, func(v float64) float64 { return min(math.Ceil(v), 1) })
			total = 1
		}
		for feature, tip := range tested.Tips {
			for node := tip; node >= 0; node = tree.Parent[node] {
				amounts.Set(int(node), place, amounts.At(int(node), place)+row[feature]/total)
			}
		}
	}
	if of.strata != nil {
		var means mat.Dense
		means.Mul(amounts, hat(n, indicators(of.strata)...))
		amounts.Sub(amounts, &means)
	}
	for fork := range tree.Len() {
		children := slices.DeleteFunc(stats.Sequence(tree.Len()), func(node int) bool { return int(tree.Parent[node]) != fork })
		parts := table.Each(children, func(child int) float64 { return max(0, mat.Inner(amounts.RowView(child), of.h, amounts.RowView(fork))) })
		if floats.Sum(parts) < 1e-20 {
			parts = slices.Repeat([]float64{1}, len(parts))
		}
		for k, child := range children {
			excess[child] += excess[fork] * parts[k] / floats.Sum(parts)
		}
	}
	return table.Each(tested.Tips, func(tip int32) float64 { return excess[tip] })
}

func checkAgainstDefinition(t *testing.T, st *study.Study, measure string, of design) {
	tested := analyse(t, st, `{"permutations": 199}`, measure, of.settings)
	r, w, samples := explain(t, tested, drivers.Question{Rank: "genus", Pair: of.pair}), of.weights(), of.samples
	if samples == nil {
		samples = stats.Sequence(len(tested.Samples))
	}
	d, err := tested.Matrix(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	want, size := 0.0, 0.0
	for pair, value := range d.Select(samples).Data {
		term := w[pair] * float64(value) * float64(value)
		want, size = want+term, size+math.Abs(term)
	}
	tolerance := 1e-6 * size // distances and weights are float32
	if !(math.Abs(r.Excess-want) <= tolerance) {
		t.Errorf("the taxa add up to %g, and Σ w d² is %g", r.Excess, want)
	}
	if r.HasShares() != (want > 0) {
		t.Errorf("an excess of %g has shares: %v", want, r.HasShares())
	}
	if !r.HasShares() || tested.Distance.Name == "agpca" { // whose inner product is never formed
		return
	}
	excess := denseExcess(tested, samples, w)
	if split, _ := tested.Distance.Split(); split.Branches {
		excess = passedDown(tested, of, samples, excess)
	}
	for _, taxon := range r.Taxa {
		if gap := floats.Sum(table.Pick(excess, taxon.Features)) - *taxon.Share*r.Excess; !(math.Abs(gap) <= tolerance) {
			t.Errorf("%s is %g from the definition, in an excess of %g", taxon.ID, gap, want)
		}
	}
	compared.Add(1)
}

// compared counts the cases that had an excess to share out.
var compared atomic.Int64

// measures returns the settings of every distance that splits, and of the transforms that change what it is given.
func measures() []string {
	all := []string{
		`{"distance": "euclidean", "transform": "hellinger"}`, `{"distance": "euclidean", "transform": "clr"}`, `{"distance": "manhattan", "transform": "z-score"}`,
	}
	for _, name := range []string{"bray-curtis", "unweighted-unifrac", "aitchison"} {
		all = append(all, fmt.Sprintf(`{"distance": %q, "transform": "rarefy", "rarefactions": 3}`, name))
	}
	for _, spec := range distance.All() {
		if _, splits := spec.Split(); splits {
			all = append(all, fmt.Sprintf(`{"distance": %q}`, spec.Name))
		}
	}
	return all
}

func withInnerProduct(st *study.Study) *study.Study {
	ids := st.Table.Features
	st.InnerProduct = table.FromDense(ids, ids, table.Each(stats.Sequence(len(ids)), func(a int) []float64 {
		return table.Each(stats.Sequence(len(ids)), func(b int) float64 { return math.Pow(0.5, math.Abs(float64(a-b))) })
	}))
	return st
}

func TestSharesAddUpAndEqualTheDefinitionForEveryDistanceAndDesign(t *testing.T) {
	st, all := designs()
	withInnerProduct(st)
	before := compared.Load()
	for name, of := range all {
		for _, measure := range measures() {
			t.Run(name+" "+measure, func(t *testing.T) { checkAgainstDefinition(t, st, measure, of) })
		}
	}
	if cases := len(all) * len(measures()); int(compared.Load()-before) < cases/2 {
		t.Errorf("only %d of %d cases had shares to compare", compared.Load()-before, cases)
	}
}

func TestSharesEqualTheDefinitionPastOneTileOfSamples(t *testing.T) {
	group := repeated(20, 47)
	c := newCommunity(2, len(group), 37)
	c.factor("group", 1, group)
	st, before := withInnerProduct(c.study()), compared.Load()
	for _, measure := range measures() {
		t.Run(measure, func(t *testing.T) {
			checkAgainstDefinition(t, st, measure, design{settings: `{"group": "group"}`, h: added(nil, indicators(group))})
		})
	}
	if int(compared.Load()-before) != len(measures())-1 {
		t.Errorf("only %d cases had shares to compare", compared.Load()-before)
	}
}
