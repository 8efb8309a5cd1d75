package server

import (
	"bytes"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/bundle"
	"github.com/ordiscope/ordiscope/internal/session"
)

func TestAnExportedBundleOpensAsTheSameStudyOnAnotherServer(t *testing.T) {
	here, there := newSite(t), newSite(t)
	study := here.create(smallStudy)
	here.call("PATCH", study.api(), object{"name": "Soil"}).expect(http.StatusOK)
	here.call("PATCH", study.fileAPI("table.tsv"), object{"options": object{"kind": "table"}}).expect(http.StatusOK)
	study = here.call("POST", study.api()+"/views", object{"name": "Turned", "view": object{"rotation": 30}}).study()
	body := object{"settings": grouped, "view": object{"flip_x": true}}
	packed := here.call("POST", "studies/"+study.ID+"/bundle", body).expect(http.StatusOK).body

	opened := there.create(files{"soil.zip": string(packed)})
	same := func(a, b session.File) bool {
		return a.Name == b.Name && a.SHA256 == b.SHA256 && a.Options.Kind == b.Options.Kind
	}
	if opened.Name != "Soil" || !slices.EqualFunc(opened.Files, study.Files, same) || len(opened.Views) != 1 || len(storedFiles(there.dir)) != 2 {
		t.Fatalf("the bundle opened as %+v", opened.recordJSON)
	}
	want := here.call("POST", study.api()+"/analysis/figure.svg", body).expect(http.StatusOK).body
	got := there.call("POST", opened.api()+"/analysis/figure.svg", object{"settings": opened.Settings, "view": opened.View}).expect(http.StatusOK).body
	if !bytes.Equal(got, want) {
		t.Error("the opened bundle gives another figure")
	}
}

func TestABundleWithUnknownSettingsIsRefusedWhole(t *testing.T) {
	var packed strings.Builder
	table := bundle.File{Name: "table.tsv", Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(smallTable)), nil }}
	if err := bundle.Write(&packed, bundle.Contents{Files: []bundle.File{table}, Settings: []byte(`{"novelty": 1}`)}, nil); err != nil {
		t.Fatal(err)
	}
	s := newSite(t)
	s.call("POST", "api/v1/studies", files{"new.zip": packed.String()}).expect(http.StatusUnprocessableEntity, "new.zip", "novelty")
	if len(s.list()) > 0 || len(storedFiles(s.dir)) > 0 {
		t.Error("part of the bundle was kept")
	}
}

func TestOfTwoTablesABundleKeepsTheOneThatItsStudyHad(t *testing.T) {
	tables := files{"seqtab.tsv": "id\tS1\tS2\tS3\nASV1\t1\t2\t3\nASV2\t4\t0\t1\nASV3\t1\t0\t0\n", "seqtab.nochim.tsv": "id\tS1\tS2\tS3\nASV1\t1\t2\t3\nASV2\t4\t0\t1\n"}
	var ofRelease bundle.Contents
	for name, text := range tables {
		ofRelease.Files = append(ofRelease.Files, bundle.File{Name: name, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }})
	}
	var packed strings.Builder
	if err := bundle.Write(&packed, ofRelease, nil); err != nil {
		t.Fatal(err)
	}
	s := newSite(t)
	for features, upload := range map[string]files{`"features":3`: {"old.zip": packed.String()}, `"features":2`: tables} {
		study := s.call("POST", "api/v1/studies", upload).expect(http.StatusCreated, features).study()
		again := s.call("POST", "studies/"+study.ID+"/bundle", object{}).expect(http.StatusOK).body
		s.call("POST", "api/v1/studies", files{"again.zip": string(again)}).expect(http.StatusCreated, features)
	}
}
