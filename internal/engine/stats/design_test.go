package stats

import (
	"fmt"
	"slices"
	"testing"
)

// division names who is grouped with whom, whatever the groups are called.
func division(of []int) string {
	first := make([]int, len(of))
	for sample, group := range of {
		first[sample] = slices.Index(of, group)
	}
	return fmt.Sprint(first)
}

func TestShufflesReachEveryDivisionOfTheDesignEquallyOften(t *testing.T) {
	for _, c := range []struct {
		name, groups, strata, unit string
		divisions                  int
	}{
		{"equal groups", "aaabbb", "", "", 10},
		{"unequal groups", "aabbb", "", "", 10},
		{"three groups", "aabbcc", "", "", 15},
		{"paired", "abababab", "ppqqrrss", "", 8},
		{"uneven strata", "aababb", "pppqqq", "", 9},
		{"uneven units", "aaabbbb", "", "ppqrrrs", 3},
		{"units in strata", "aabbaabb", "xxxxyyyy", "ppqqrrss", 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			var design Design
			if c.strata != "" {
				design.Strata = lettered("site", c.strata)
			}
			if c.unit != "" {
				design.Unit = lettered("cage", c.unit)
			}
			const draws = 9999
			test := mustTest(t, lettered("g", c.groups), design, draws, 1)
			seen := map[string]int{}
			test.shuffler.each(0, draws, func(_ int, of []int) { seen[division(of)]++ })
			if len(seen) != c.divisions {
				t.Errorf("reached %d divisions, want %d", len(seen), c.divisions)
			}
			for _, count := range seen {
				near(t, "share of a division", float64(count)/draws, 1/float64(c.divisions), 0.015)
			}
			near(t, "smallest p", test.SmallestP, 1/float64(c.divisions), 1e-12)
			says(t, fmt.Sprint(test.Notices), fmt.Sprintf("only %d distinct ways", c.divisions), "smallest possible p")
		})
	}
}

func TestAmpleDesignNeedsNoNotice(t *testing.T) {
	test := mustTest(t, NewGroups(numbered("g", 3000, func(i int) int { return i % 2 })), Design{}, 99, 1)
	if len(test.Notices) > 0 || test.SmallestP != 0.01 {
		t.Errorf("smallest p %v, notices %q", test.SmallestP, test.Notices)
	}
}

func TestImpossibleDesignsAreRefusedWithTheCure(t *testing.T) {
	groups := lettered("diet", "aaaabbbb")
	for _, c := range []struct {
		design  Design
		phrases []string
	}{
		{Design{Strata: lettered("mouse", "ppqqrrss")}, []string{"no permutation", `"diet" never changes`, "--unit"}},
		{Design{Unit: lettered("cage", "ppppqqqq")}, []string{"no permutation", "no replicate units"}},
		{Design{Unit: lettered("mouse", "pqrspqtu")}, []string{`"diet" changes within p, q.`, "--strata"}},
		{Design{Unit: lettered("cage", "ppqqrrss"), Strata: lettered("room", "xyxxyyxx")}, []string{"more than one: p."}},
	} {
		_, err := NewTest(t.Context(), groups, c.design, 99, 1)
		refused(t, err, c.phrases...)
	}
}
