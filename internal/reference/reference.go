// Package reference gives tests the reference studies and files, which belong
// to others and are kept beside the repository, in ../shared.
package reference

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a reference file. Where the material is absent the
// test is skipped, except in CI, where it fails.
func Path(t testing.TB, parts ...string) string {
	t.Helper()
	shared := filepath.Join(Root(t), "..", "shared")
	if _, err := os.Stat(filepath.Join(shared, "studies")); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("CI needs the reference material in ../shared: %v", err)
		}
		t.Skip("the reference material is not in ../shared")
	}
	return filepath.Join(append([]string{shared}, parts...)...)
}

// JSON decodes a reference file.
func JSON(t testing.TB, into any, parts ...string) {
	t.Helper()
	text, err := os.ReadFile(Path(t, parts...))
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, into); err != nil {
		t.Fatal(err)
	}
}

// Root returns the repository's top folder.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the working directory")
		}
		dir = filepath.Dir(dir)
	}
}
