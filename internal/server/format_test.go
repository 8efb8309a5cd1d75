package server

import (
	"archive/zip"
	"encoding/json"
	"net/http"
	"os"
	"testing"
)

// The fixture is a data directory as version 0.1.0 left it. It is never made
// again: a new format gets a fixture of its own, and this one must still open.
func TestAStoreOfFormat1Opens(t *testing.T) {
	dir, fixture := t.TempDir(), need(zip.OpenReader("testdata/store-format-1.zip"))
	defer fixture.Close()
	if err := os.CopyFS(dir, fixture); err != nil {
		t.Fatal(err)
	}
	s := newSiteIn(t, dir, withToken)
	owner := s.with("Authorization", "Bearer "+testToken).with(ownerHeader, "fixture-owner")
	listed := owner.list()
	if len(listed) != 2 || listed[0].Name != "Søil" || !listed[1].Simulated || listed[1].Created.Year() != 2026 {
		t.Fatalf("the list is %+v", listed)
	}
	uploaded, example := listed[0], listed[1]

	if got := owner.call("GET", uploaded.fileAPI("table.tsv"), nil).expect(http.StatusOK).body; string(got) != smallTable {
		t.Errorf("the table came back as %q", got)
	}
	if options := uploaded.Files[1].Options; options.Kind != "metadata" || options.ColumnTypes["group"] != "categorical" {
		t.Errorf("the options are %+v", options)
	}
	view := uploaded.Views[0]
	if settings, look, err := view.Decode(); err != nil || view.Name != "Figure 2" || settings.Lambda.Value != 0.5 || !look.FlipX {
		t.Errorf("the view is %s (error: %v)", need(json.Marshal(view)), err)
	}
	s.call("POST", "api/v1/"+uploaded.Link+"/analysis", view.Opening).expect(http.StatusOK, `"samples":8`)
	owner.call("POST", example.api()+"/analysis", object{"settings": example.Settings}).expect(http.StatusOK, `"distance":"weighted-unifrac"`)
}
