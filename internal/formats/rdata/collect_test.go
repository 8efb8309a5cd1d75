package rdata

import (
	"testing"

	"github.com/ordiscope/ordiscope/internal/limits"
)

func texts(values ...string) *object { return &object{kind: stringType, strings: values} }

func tagged(o *object, tag string, value *object) *object {
	if o.attributes == nil {
		o.attributes = &object{kind: pairsType}
	}
	o.attributes.tags, o.attributes.items = append(o.attributes.tags, tag), append(o.attributes.items, value)
	return o
}

func namedList(name string, inner *object) *object {
	return tagged(&object{kind: listType, items: []*object{inner}}, "names", texts(name))
}

func TestATableIsFoundInBundlesButNotInModels(t *testing.T) {
	// As xtabs(~ Sample + OTU) makes it.
	sides := tagged(&object{kind: listType, items: []*object{texts("a"), texts("x", "y")}}, "names", texts("Sample", "OTU"))
	counts := tagged(tagged(&object{kind: integerType, integers: []int32{3, 4}}, "dim", &object{kind: integerType, integers: []int32{1, 2}}), "dimnames", sides)
	r6 := tagged(&object{kind: environmentType, tags: []string{"otu_table", "self"}}, "class", texts("microtable", "R6"))
	r6.items = []*object{counts, r6}
	for want, o := range map[string]*object{
		"otu_table": r6,
		"counts":    tagged(namedList("counts", counts), "class", texts("DGEList")),
		"a$b$c":     namedList("a", namedList("b", namedList("c", counts))),
		"":          tagged(namedList("points", counts), "class", texts("metaMDS")),
	} {
		c := &collector{limits: limits.Default(), room: 1 << 20, entered: map[*object]bool{}}
		c.collect("", o, 0)
		if len(c.items) != min(len(want), 1) || want != "" && (c.items[0].Name != want || string(c.items[0].Text) != "Sample\tx\ty\na\t3\t4\n") {
			t.Errorf("%q: got %+v", want, c.items)
		}
	}
}
