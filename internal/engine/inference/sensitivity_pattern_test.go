package inference

import (
	"strings"
	"testing"
)

func TestThePatternNamesTheKindOfDifference(t *testing.T) {
	// A mark for each usual distance: + finds a difference, - does not, and a space was not tried.
	for _, c := range []struct {
		marks    string
		combined float64
		want     string
	}{
		{"-----", 0.5, "None of these"},
		{"+----", 0.1, "happens by chance when 5"},
		{"+ ++ ", 0.01, "every distance"},
		{"---++", 0.01, "rare taxa"},
		{"+ +- ", 0.01, "amounts of common taxa"},
		{"--+--", 0.01, "ratios"},
		{"+-++-", 0.01, "close relatives"},
		{"-+--+", 0.01, "whole lineages"},
		{"++-++", 0.01, "4 of the 5"},
	} {
		s := Sensitivity{P: c.combined}
		for k, mark := range c.marks {
			if p, tried := map[rune]float64{'+': 0.03, '-': 0.3}[mark]; tried {
				s.Rows = append(s.Rows, SensitivityRow{Distance: usualDistances[k], P: p})
			}
		}
		if got := s.pattern(); !strings.Contains(got, c.want) {
			t.Errorf("%q: %s", c.marks, got)
		}
	}
}
