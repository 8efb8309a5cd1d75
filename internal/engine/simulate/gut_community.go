package simulate

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
)

// community is the features that a simulated gut may hold.
type community struct {
	genera []genus
	// members holds each genus's features, from the commonest to the rarest.
	members  [][]int
	taxonomy *phylo.Taxonomy
}

const genusRank = 5

// newCommunity shares the features among the genera, the abundant ones taking more.
func newCommunity(random *rand.Rand, features int) *community {
	genera := gutGenera[:min(features, len(gutGenera))]
	c := &community{
		genera:  genera,
		members: make([][]int, len(genera)),
		taxonomy: &phylo.Taxonomy{
			Ranks:    []string{"domain", "phylum", "class", "order", "family", "genus", "species"},
			Features: numbered("ASV", features),
		},
	}
	for feature := range features {
		g := feature
		if feature >= len(genera) {
			g = c.drawGenus(random)
		}
		lineage := strings.Split("Bacteria;"+genera[g].lineage+";"+genera[g].name, ";")
		if species := strings.Fields(genera[g].species); len(c.members[g]) < len(species) {
			lineage = append(lineage, genera[g].name+" "+species[len(c.members[g])])
		}
		c.members[g] = append(c.members[g], feature)
		c.taxonomy.Lineages = append(c.taxonomy.Lineages, lineage)
	}
	return c
}

func (c *community) drawGenus(random *rand.Rand) int {
	for {
		if g := random.IntN(len(c.genera)); random.Float64() < math.Sqrt(c.genera[g].percent/c.genera[0].percent) {
			return g
		}
	}
}

// splitHeights is about how long ago the taxa of each rank parted, in substitutions a site.
var splitHeights = []float64{0: 0.4, 1: 0.36, 2: 0.2, 3: 0.15, 4: 0.12, genusRank: 0.08, genusRank + 1: 0.03}

// tree returns a random binary tree in which every taxon is a clade.
func (c *community) tree(random *rand.Rand) *phylo.Tree {
	tips := random.Perm(len(c.taxonomy.Features))
	slices.SortStableFunc(tips, func(a, b int) int { return slices.Compare(c.downToGenus(a), c.downToGenus(b)) })
	tree := &phylo.Tree{}
	c.grow(tree, random, -1, 1, tips)
	tree.Length[0] = 0
	return tree
}

func (c *community) downToGenus(feature int) []string {
	return c.taxonomy.Lineages[feature][:genusRank+1]
}

// partingRank is the first rank at which two features differ.
func (c *community) partingRank(a, b int) int {
	rank := 0
	for rank <= genusRank && c.downToGenus(a)[rank] == c.downToGenus(b)[rank] {
		rank++
	}
	return rank
}

func (c *community) grow(tree *phylo.Tree, random *rand.Rand, parent int32, parentHeight float64, tips []int) {
	if len(tips) == 1 {
		addNode(tree, parent, parentHeight*(0.8+0.4*random.Float64()), c.taxonomy.Features[tips[0]])
		return
	}
	rank := c.partingRank(tips[0], tips[len(tips)-1])
	cut := 1 + random.IntN(len(tips)-1)
	if rank <= genusRank {
		cut = slices.IndexFunc(tips, func(tip int) bool { return c.partingRank(tips[0], tip) == rank })
	}
	height := min(parentHeight, splitHeights[rank]) * (0.9 + 0.08*random.Float64())
	node := addNode(tree, parent, parentHeight-height, "")
	c.grow(tree, random, node, height, tips[:cut])
	c.grow(tree, random, node, height, tips[cut:])
}
