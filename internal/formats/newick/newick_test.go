package newick

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
)

func written(t *testing.T, tree *phylo.Tree) string {
	t.Helper()
	var text strings.Builder
	if err := Write(&text, tree); err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(text.String())
}

var dialects = map[string]string{
	"(a:1,(b_c:2e0,'d ''e''':.5)95/100:3[80])root:9;": "(a:1,(b_c:2,'d ''e''':0.5)95/100:3)root;",
	"[&U] ( a : 1 [x[y]] , b c:-2 , d )":              "(a:1,'b c':-2,d:0);",
	"(lon\r\ng:0.\n25,\"x;y\":1);\n(other,tree);":     "(long:0.25,'x;y':1);",
	"#NEXUS\nbegin data; matrix a 'A;C' b AC; end;\nBEGIN TREES; TRANSLATE 1 'a a', 2 b;\nTREE * t [&lnP=-1] = [&R] (1[&r={1,2}]:1,2:2)1; END;": "('a a':1,b:2)1;",
	"#nexus begin taxa; taxlabels x y; end; begin trees; utree one=(2:1,1:2); tree two=(1,2); end;":                                             "(y:1,x:2);",
}

func TestDialectsGiveTheTreeThatTheyMean(t *testing.T) {
	for text, want := range dialects {
		tree, err := Read(strings.NewReader(text), formattest.Reading())
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := written(t, tree); got != want {
			t.Errorf("%q gave %s, want %s", text, got, want)
		}
	}
}

func TestDamagedTreesAreRefusedWithThePlace(t *testing.T) {
	for text, words := range map[string][]string{
		"((a:1,b:2):1,c:0.":       {"cut short"},
		"(a,\n b:x);":             {"line 2", `"x" is not a branch length`},
		"(a:1,b:inf);":            {"not a branch length"},
		"(a,b));":                 {"character 6", "outermost"},
		"(a,b(strain 1));":        {"need quotes"},
		"(a,'b);":                 {"never closed"},
		"(a,b)[;":                 {"never closed"},
		"(a,(b,a));":              {`"a"`, "tip 1 and tip 3"},
		"(,);":                    {"no names"},
		"#NEXUS begin data; end;": {"no tree"},
	} {
		_, err := Read(strings.NewReader(text), formattest.Reading())
		formattest.WantWords(t, err, words...)
	}
}

func TestDepthIsNoDanger(t *testing.T) {
	const depth = 300_000
	text := strings.Repeat("(", depth) + "a:1,b:3" + strings.Repeat("):1", depth-1) + ");"
	tree, err := Read(strings.NewReader(text), formattest.Reading())
	if err != nil {
		t.Fatal(err)
	}
	if written(t, tree) != text {
		t.Error("the tree was not written back as it was read")
	}
	if got := written(t, RootAtMidpoint(tree)); got != "(b:2,a:2);" {
		t.Errorf("rooted at its midpoint, it is %s", got)
	}
}

// paths returns the distance between every two named tips, and the height of the tree.
func paths(tree *phylo.Tree) (between map[[2]string]float64, height float64) {
	depth := make([]float64, tree.Len())
	for node := 1; node < tree.Len(); node++ {
		depth[node] = depth[tree.Parent[node]] + tree.Length[node]
		height = max(height, depth[node])
	}
	between = map[[2]string]float64{}
	for _, a := range tree.Tips() {
		for _, b := range tree.Tips() {
			x, y := a, b
			for x != y {
				x, y = min(x, y), int(tree.Parent[max(x, y)])
			}
			between[[2]string{tree.Name[a], tree.Name[b]}] = depth[a] + depth[b] - 2*depth[x]
		}
	}
	return between, height
}

// By definition, the midpoint keeps every path and is half the longest from the farthest tip.
func checkMidpoint(t *testing.T, tree *phylo.Tree) {
	rooted := RootAtMidpoint(tree)
	formattest.Check(t, formats.Content{Tree: rooted})
	before, _ := paths(tree)
	after, height := paths(rooted)
	longest, tolerance := 0.0, 1e-9*tree.TotalLength()
	for pair, length := range before {
		if longest = max(longest, length); math.Abs(after[pair]-length) > tolerance {
			t.Fatalf("the path %q went from %v to %v", pair, length, after[pair])
		}
	}
	if longest > tolerance && math.Abs(height-longest/2) > tolerance {
		t.Fatalf("the height is %v, and the longest path %v", height, longest)
	}
}

func FuzzTrees(f *testing.F) {
	for text := range dialects {
		f.Add(text)
	}
	f.Add("((a:1,b:7):1,(c:2,(d:1,e:3):2):1,f:1);")
	f.Fuzz(func(t *testing.T, text string) {
		tree, err := Read(strings.NewReader(text), formattest.Tight())
		if formattest.CheckOutcome(t, formats.Content{Tree: tree}, err); err != nil {
			return
		}
		again, err := Read(strings.NewReader(written(t, tree)), formattest.Reading())
		if err != nil || !reflect.DeepEqual(again, tree) {
			t.Fatalf("%s was read back as %+v, %v", written(t, tree), again, err)
		}
		for node := range tree.Length {
			if tree.Length[node] < 0 || tree.IsTip(node) && tree.Name[node] == "" || node > 60 {
				return
			}
		}
		checkMidpoint(t, tree)
	})
}
