package ordination

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
)

// threeClusters deals its samples in turn to clusters that are far apart in eight dimensions.
func threeClusters(n int) Map {
	points := normalCloud(1, n, slices.Repeat([]float64{1}, 8)...)
	for i := range n {
		points[i%3][i] += 12
	}
	return points
}

// purity is the share of samples whose nearest neighbour on the map has their label.
func purity(t *testing.T, z Map, label func(sample int) int) float64 {
	nearest, _ := nearestNeighbours(t.Context(), euclideanOf(z), 1)
	same := 0.0
	for i, links := range nearest {
		if label(links[0].to) == label(i) {
			same++
		}
	}
	return same / float64(z.Len())
}

func TestNeighbourMapsKeepClustersApart(t *testing.T) {
	d := euclideanOf(threeClusters(60))
	for _, name := range []string{"isomap", "tsne", "umap"} {
		for dims := 2; dims <= 3; dims++ {
			// A random start, so that the clusters are the method's own doing.
			p := Problem{Distances: d, Dims: dims, Start: normalCloud(9, 60, 1, 1, 1)[:dims], Parameters: parameter.Values{"perplexity": 10}}
			if got := purity(t, mustFit(t, name, p).Map, func(i int) int { return i % 3 }); got < 1 {
				t.Errorf("%s in %d dimensions: purity %g", name, dims, got)
			}
		}
	}
}

func TestIsomapStraightensASpiral(t *testing.T) {
	const n = 100
	spiral, arc := NewMap(n, 2), make([]float64, n)
	for i := range n {
		angle := 3 + 8*float64(i)/n
		spiral[0][i], spiral[1][i] = angle*math.Cos(angle), angle*math.Sin(angle)
		if i > 0 {
			arc[i] = arc[i-1] + spiral.Distance(i, i-1)
		}
	}
	fit := mustFit(t, "isomap", Problem{Distances: euclideanOf(spiral), Parameters: parameter.Values{"neighbours": 2}})
	if r := math.Abs(stat.Correlation(fit.Map[0], arc, nil)); r < 0.99999 || math.Abs(fit.Geodesics.At(0, n-1)/arc[n-1]-1) > 1e-3 {
		t.Errorf("axis 1 has a correlation of %g with the length along the spiral", r)
	}
}

func TestIsomapJoinsSeparateSetsWhereTheyAreClosest(t *testing.T) {
	line := Map{{0, 1, 2, 50, 51, 52, 20, 21, 22}}
	fit := mustFit(t, "isomap", Problem{Distances: euclideanOf(line), Parameters: parameter.Values{"neighbours": 2}})
	if !slices.Equal(fit.Geodesics.Data, euclideanOf(line).Data) || !hasNotice(fit, "3 separate sets") {
		t.Errorf("paths %v, notices %q", fit.Geodesics.Data, fit.Notices)
	}
}

func TestTooLargeANeighbourhoodIsCutWithANotice(t *testing.T) {
	for _, name := range []string{"isomap", "tsne", "umap"} {
		if fit := mustFit(t, name, Problem{Distances: euclideanOf(threeClusters(9))}); !hasNotice(fit, "9 samples are too few") {
			t.Errorf("%s: %q", name, fit.Notices)
		}
	}
}

func TestTSNEKeepsAFewSamplesApart(t *testing.T) {
	for n := 3; n <= 8; n++ {
		for seed := range uint64(3) {
			z := mustFit(t, "tsne", Problem{Distances: euclideanOf(normalCloud(seed, n, 1, 1, 1, 1, 1))}).Map
			if closest := slices.Min(euclideanOf(z).Data); !(float64(closest) > 1e-4*z.Norm()) {
				t.Errorf("%d samples, seed %d: two are %g apart on a map of size %g", n, seed, closest, z.Norm())
			}
		}
	}
}

func TestTSNESlopeFollowsTheDivergence(t *testing.T) {
	const n = 60
	affinities, _ := tsneAffinities(t.Context(), euclideanOf(threeClusters(n)), 5)
	divergence := func(z Map) (sum float64) {
		total := 2 * sumOverPairs(euclideanOf(z), z, func(_, r float64) float64 { return 1 / (1 + r*r) })
		for i, links := range affinities {
			for _, l := range links {
				sum += l.value * math.Log(l.value*total*(1+math.Pow(z.Distance(i, l.to), 2)))
			}
		}
		return sum
	}
	z := normalCloud(2, n, 3, 3, 3)
	got, _ := tsneSlope(t.Context(), affinities, z, 1)
	want := NewMap(n, 3)
	for k := range z {
		for i := range n {
			nudged := z.Clone()
			nudged[k][i] += 1e-6
			want[k][i] = (divergence(nudged) - divergence(z)) / 1e-6
		}
	}
	// The tolerances are those of the Barnes–Hut approximation.
	if miss := blend(got.gradient, 1, want, -1).Norm() / want.Norm(); miss > 0.05 || math.Abs(got.loss-divergence(z)) > 0.02 {
		t.Errorf("the gradient is off by %g; divergence %g, want %g", miss, got.loss, divergence(z))
	}
}

func TestOnlySupervisedUMAPPartsGroupsThatDoNotDiffer(t *testing.T) {
	d := euclideanOf(normalCloud(1, 80, 1, 1, 1, 1))
	for _, name := range []string{"umap", "umap-supervised"} {
		spec, _ := Lookup(name)
		if got := purity(t, mustFit(t, name, labelled(spec, d, 2)).Map, func(i int) int { return i % 2 }); (got > 0.9) != spec.UsesLabels {
			t.Errorf("%s: purity %g", name, got)
		}
	}
}

func TestSuperMDSMinimisesItsObjective(t *testing.T) {
	d := manhattanOf(normalCloud(1, 21, 2, 1, 1, 1))
	spec, _ := Lookup("supermds")
	for _, alpha := range []float64{0, 0.3, 1} {
		for dims := 2; dims <= 3; dims++ {
			p := labelled(spec, d, dims)
			p.Parameters = parameter.Values{"supervision": alpha}
			fit := mustFit(t, "supermds", p)
			if math.Abs(floats.Norm(fit.Direction, 2)-1) > 1e-9 {
				t.Fatalf("the direction is %v", fit.Direction)
			}
			checkMinimum(t, "supermds", fit, func(z Map) float64 {
				loss := (1 - alpha) / 2 * sumOverPairs(d, z, func(d, r float64) float64 { return (d - r) * (d - r) })
				for i := 0; i < d.N; i += 2 {
					for j := 1; j < d.N; j += 2 {
						for k, axis := range z {
							loss += alpha * math.Pow(d.At(i, j)*fit.Direction[k]-(axis[j]-axis[i]), 2)
						}
					}
				}
				return loss
			})
		}
	}
	_, _, err := runMethod(t, "supermds", Problem{Distances: d, Labels: slices.Repeat([]int{0, 1, 2}, 7)})
	if err == nil || !strings.Contains(err.Error(), "takes two groups, and there are 3") {
		t.Errorf("three groups: %v", err)
	}
}
