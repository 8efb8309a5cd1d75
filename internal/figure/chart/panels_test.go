package chart

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/figure/scene"
)

func fourPanels() Figure {
	byArm, jaccard := groupedBy("arm"), groupedBy("arm")
	jaccard.Distance = "jaccard"
	ellipses := figure.View{Ellipses: figure.Ellipses{Show: "all"}, ShowTest: true}
	paths := figure.View{Facet: figure.Facet{Column: "site"}, Trajectories: figure.Trajectories{Subject: "subject", Time: "day"}}
	return Figure{Panels: []Panel{
		{Chart: "alpha", Settings: byArm, View: figure.View{Alpha: []string{"shannon"}}},
		{Chart: Map, Title: "Prevotella rises", Settings: byArm, View: ellipses},
		{Chart: Map, Settings: jaccard, View: ellipses},
		{Chart: Map, Settings: byArm, View: paths},
	}}
}

func drawFigure(t *testing.T, f Figure) (*scene.Scene, error) {
	return f.Draw(t.Context(), engine.New(simulatedStudy(8, 1), engine.Options{}))
}

// framesOf returns the frames of each letter.
func framesOf(drawn *scene.Scene) map[string][]scene.Rect {
	frames := map[string][]scene.Rect{}
	for _, layer := range drawn.Layers {
		if layer.Name == "Axes" {
			corners := layer.Items[0].(scene.Path).Points
			frames[layer.Panel] = append(frames[layer.Panel], scene.Rect{Min: corners[0], Max: corners[2]})
		}
	}
	return frames
}

func TestPanelsAreLetteredAndAlignedAsInTheirSnapshots(t *testing.T) {
	drawn, err := drawFigure(t, fourPanels())
	if err != nil {
		t.Fatal(err)
	}
	matchSnapshot(t, "four-panels", drawn)
	checkTextIsApart(t, "the figure", drawn)
	frames := framesOf(drawn)
	a, b, c, d := frames["a"][0], frames["b"][0], frames["c"][0], frames["d"]
	if gaps := []float64{a.Min.Y - b.Min.Y, a.Max.Y - c.Max.Y, a.Min.X - d[0].Min.X, c.Max.X - d[3].Max.X, d[0].Width() - d[3].Width()}; floats.Norm(gaps, 1) > 1e-6 {
		t.Errorf("frames that should line up are apart by %v", gaps)
	}
	text := asSVG(t, drawn)
	if keys := strings.Count(text, ">control (n = 12)<"); keys != 1 {
		t.Errorf("the legend has the control arm %d times", keys)
	}
	mustHold(t, text, `<tspan font-style="italic">Prevotella</tspan> rises`)
	mustHold(t, drawn.Description, "(a)\u00a0Shannon", "(c)\u00a0PCoA of Jaccard", "(b,\u00a0c)\u00a0Each ellipse")
}

func TestPanelsThatColourALevelDifferentlyKeepTheirOwnKeys(t *testing.T) {
	f := fourPanels()
	f.Panels[2].View.Colours = map[string]map[string]string{"arm": {"control": "#000000"}}
	drawn, err := drawFigure(t, f)
	if err != nil {
		t.Fatal(err)
	}
	mustHold(t, asSVG(t, drawn), ">arm (b, d)<", ">arm (c)<")
}

func TestFacetsShowEachSampleOnceOnTheSameAxes(t *testing.T) {
	f := Figure{Panels: fourPanels().Panels[3:]}
	drawn, err := drawFigure(t, f)
	if err != nil {
		t.Fatal(err)
	}
	result, err := request(f.Panels[0].Settings, figure.View{}).Result(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var onMap, inFrame []float64
	frames, facet := framesOf(drawn)[""], 0
	for _, layer := range drawn.Layers {
		if layer.Name != figure.SamplesLayer {
			continue
		}
		if len(layer.Items) != 6 {
			t.Errorf("facet %d has %d samples", facet, len(layer.Items))
		}
		for _, item := range layer.Items {
			if dot, round := item.(scene.Ellipse); round {
				i := slices.Index(result.Samples, dot.Name)
				if i/6 != facet {
					t.Errorf("%s is in facet %d", dot.Name, facet)
				}
				onMap, inFrame = append(onMap, result.Map[0][i]), append(inFrame, dot.Centre.X-frames[facet].Min.X)
			}
		}
		facet++
	}
	if r := stat.Correlation(onMap, inFrame, nil); facet != 4 || !(r > 1-1e-9) {
		t.Errorf("%d facets, whose places follow the map with r = %g", facet, r)
	}
}

func TestAFigureThatCannotBeMadeIsRefusedWithItsPanel(t *testing.T) {
	for want, change := range map[string]func(*Figure){
		"no room for the 4 panels of (d) in its width": func(f *Figure) { f.Panels[3].Width, f.Panels[3].View.Facet.Columns = 0.25, 4 },
		"in its height":                    func(f *Figure) { f.Page.Height = 70 },
		`Panel b: There is no chart "pie"`: func(f *Figure) { f.Panels[1].Chart = "pie" },
		"Panel C: ":                        func(f *Figure) { f.Capitals, f.Panels[2].Settings.Group = true, "diet" },
		"has no panels":                    func(f *Figure) { f.Panels = nil },
	} {
		f := fourPanels()
		change(&f)
		if _, err := drawFigure(t, f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestComparedMapsAreDrawnAsTheirTablesHaveThem(t *testing.T) {
	r := request(groupedBy("arm"), figure.View{})
	r.Settings.Method = "mds"
	result, err := r.Result(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, turned := range []figure.View{{}, {Rotation: 23}, {FlipX: true, Rotation: -140}, {FlipY: true}} {
		want := turned.Oriented(result, result.Map)
		got := turnedLike(figure.View{}, result.Map, want).Oriented(result, result.Map)
		if !floats.EqualApprox(slices.Concat(got...), slices.Concat(want...), 1e-6) {
			t.Errorf("%+v is not found again", turned)
		}
	}
}

func TestTheTaxaOfSeveralGroupsFitAThirdOfARowAndShareTheMapsLegend(t *testing.T) {
	bySite := groupedBy("site")
	drawn, err := drawFigure(t, Figure{Panels: []Panel{{Chart: Map, Settings: bySite}, {Chart: "dispersion", Settings: bySite}, {Chart: "drivers", Settings: bySite}}})
	if err != nil {
		t.Fatal(err)
	}
	checkTextIsApart(t, "the figure", drawn)
	text := asSVG(t, drawn)
	if mustHold(t, text, "Higher in the bar’s group", `font-style="italic">q<`); strings.Contains(text, "Stands out in") {
		t.Error("the legend gives the sites' colours twice")
	}
	alone, err := build(t, "drivers", request(bySite, figure.View{})).Scene(figure.Page{})
	if err != nil {
		t.Fatal(err)
	}
	mustHold(t, asSVG(t, alone), "Stands out in")
}
