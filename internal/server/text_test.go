package server

import (
	"mime"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const markup = `<img src=x onerror=alert(1)>&"'`

func TestMarkupInNamesStaysText(t *testing.T) {
	s := newSite(t)
	rename := strings.NewReplacer("s1", "s1"+markup, "f1", "f1"+markup, "group", "g"+markup, "\ta\n", "\ta"+markup+"\n")
	study := s.create(files{markup + ".tsv": rename.Replace(smallTable), "metadata.tsv": rename.Replace(smallMetadata)})
	s.call("POST", study.api()+"/views", object{"name": markup}).expect(http.StatusOK)
	if study.Name != markup || !study.Ready {
		t.Fatalf("the study is %+v", study)
	}
	body := object{"settings": object{"group": "g" + markup}, "view": object{"pinned": []string{"s1" + markup}, "page": object{"title": markup}}}
	for _, a := range []*answer{
		s.call("GET", "studies/"+study.ID, nil).expect(http.StatusOK, "&lt;img"),
		s.call("GET", study.api(), nil).expect(http.StatusOK, `\u003cimg`),
		s.call("POST", study.api()+"/analysis/figure.svg", body).expect(http.StatusOK, "&lt;img"),
		s.with("Accept", "text/html").call("PATCH", study.api(), object{markup: 1}).expect(http.StatusBadRequest, "&lt;img"),
	} {
		if strings.Contains(string(a.body), "<img src=x") {
			t.Errorf("%s has the markup as it was given", a.Request.URL.Path)
		}
	}
	download := s.call("GET", study.fileAPI(markup+".tsv"), nil).expect(http.StatusOK)
	disposition, parameters, err := mime.ParseMediaType(download.Header.Get("Content-Disposition"))
	if err != nil || disposition != "attachment" || parameters["filename"] != markup+".tsv" || download.Header.Get("Content-Type") != "application/octet-stream" {
		t.Errorf("the file came with %v", download.Header)
	}
}

func TestUploadedNamesNeverBecomePaths(t *testing.T) {
	s := newSite(t)
	study := s.create(files{"../../climbing.tsv": smallTable, `C:\data\windows.tsv`: smallMetadata, "..": "x"})
	for k, want := range []string{"unnamed", "climbing.tsv", "windows.tsv"} {
		if study.Files[k].Name != want {
			t.Errorf("%q is called %q", want, study.Files[k].Name)
		}
	}
	stored := storedFiles(s.dir)
	for _, path := range stored {
		if filepath.Dir(path) != filepath.Join(s.dir, "studies", study.ID) || !regexp.MustCompile(`^[a-z2-7]{26}$`).MatchString(filepath.Base(path)) {
			t.Errorf("a file is at %s", path)
		}
	}
	if len(stored) != 3 {
		t.Errorf("the files are %v", stored)
	}
}

func TestTheLogHasNoNamesIdsOrToken(t *testing.T) {
	s := newSite(t, withToken)
	browser := s.signedInBrowser()
	study := browser.create(files{"private.tsv": strings.ReplaceAll(smallTable, "s1", "private"), "private.txt": "private"})
	browser.call("PATCH", study.api(), object{"name": "private"})
	browser.call("GET", "private?private=private", nil)
	browser.dial(study.ID).run(1, object{"group": "private"})
	s.stop()
	log := s.logs.String()
	for _, secret := range []string{"private", study.ID, testToken} {
		if strings.Contains(log, secret) {
			t.Errorf("the log has %q:\n%s", secret, log)
		}
	}
	if !strings.Contains(log, `"method":"PATCH","route":"/api/v1/studies/:id","status":200`) {
		t.Errorf("the log lacks a request:\n%s", log)
	}
}

func TestEveryAnswerHasAStrictContentPolicy(t *testing.T) {
	s := newSite(t)
	for _, path := range []string{"", "studies/" + s.create(smallStudy).ID, "static/icon.svg", "api/v1/studies", "nowhere"} {
		header := s.call("GET", path, nil).Header
		policy := header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") || header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%q came with %v", path, header)
		}
	}
}
