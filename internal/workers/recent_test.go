package workers

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestTheOldestThatIsNotAskedForMakesRoom(t *testing.T) {
	kept := newRecent[string](5)
	for _, step := range []struct{ asked, produced string }{
		{"aa bb", "aa bb"}, {"aa c", "c"}, {"dd", "dd"}, {"aa", ""}, {"bb", "bb"},
		{"x toolong", "x toolong"}, {"y toolong", "y"}, {"x", "x"}, {"toolong", "toolong"},
	} {
		var keys []input
		var produced []string
		for name := range strings.FieldsSeq(step.asked) {
			keys = append(keys, input{name, len(name)})
		}
		got, err := kept.obtain(keys, func(k int) (string, error) {
			produced = append(produced, keys[k].Digest)
			return keys[k].Digest, nil
		})
		if err != nil || strings.Join(got, " ") != step.asked || strings.Join(produced, " ") != step.produced {
			t.Fatalf("%+v: got %q, having produced %q (error: %v)", step, got, produced, err)
		}
	}
}

func TestAFailedFetchIsNotKept(t *testing.T) {
	kept, keys := newRecent[string](5), []input{{"a", 1}}
	if _, err := kept.obtain(keys, func(int) (string, error) { return "half", errStalled }); !errors.Is(err, errStalled) {
		t.Errorf("got %v, want the failure", err)
	}
	if got, err := kept.obtain(keys, func(int) (string, error) { return "whole", nil }); err != nil || !slices.Equal(got, []string{"whole"}) {
		t.Errorf("got %q (error: %v)", got, err)
	}
}
