package match

import (
	"slices"
	"strings"
	"testing"
)

func TestRespelledIDsMatchOnlyOneToOne(t *testing.T) {
	for _, c := range []struct {
		own, other string
		want       []int
		cause      string
	}{
		{"X1.A,gut.4", "gut-4,1-A", []int{1, 0}, "R changed"},
		{"001,1.10", "1.1,1", []int{1, 0}, "zeros"},
		{"E coli,Zu\u0308rich", "Zürich,E_coli", []int{1, 0}, "underscores"},
		{"s1", "S1", []int{0}, "case"},
		{"S1.bracken,B_S7_L001_R1_001.fastq.gz,C_profile,Otu1;size=9;", "S1,B,C,Otu1", []int{0, 1, 2, 3}, "ending"},
		// md5sum gave the hash.
		{strings.Repeat("ACGT", 8), "dd70bcea1ee1fe205eb76b50b7f6d5a0", []int{0}, "MD5"},
		{"X007,a_1", "A-1,7", []int{1, 0}, "punctuation"},

		{"01,001", "1", []int{-1, -1}, ""},
		{"1,01", "1,001", []int{0, -1}, ""},
		{"A.1", "A-1,A 1", []int{-1}, ""},
		{"1-11,S10", "11-1,S1", []int{-1, -1}, ""},
		{"CD4+", "CD4-", []int{-1}, ""},
		{"Mouse_R1", "Mouse_R2", []int{-1}, ""},
		{"a-1", "a+1", []int{-1}, ""},
	} {
		got := IDs(strings.Split(c.own, ","), strings.Split(c.other, ","))
		if !slices.Equal(got.Place, c.want) || !strings.Contains(got.Cause[0], c.cause) {
			t.Errorf("%s against %s: %v, because %q", c.own, c.other, got.Place, got.Cause)
		}
	}
}

func TestAnIDIsFoundWithinALongerOneOnlyWhereThatIsClear(t *testing.T) {
	for _, c := range []struct {
		own, other []string
		want       []int
	}{
		{[]string{"run_A1_S40", "run_A10_S41", "blank_S42"}, []string{"A10", "A1"}, []int{1, 0, -1}},
		{[]string{"A_1", "A"}, []string{"x.A_1.bam", "x.A.sam"}, []int{0, 1}},
		{[]string{"P1_d0", "P1_d7", "P2_d0", "P2_d7", "P3_d0"}, []string{"P1", "P2", "P3"}, []int{-1, -1, -1, -1, -1}},
		{[]string{"gut_1", "skin_2", "gut_3"}, []string{"1", "2", "3"}, []int{-1, -1, -1}},
		{[]string{"A_vs_B", "C_vs_D"}, []string{"A", "B", "C", "D"}, []int{-1, -1}},
	} {
		if got := IDs(c.own, c.other).Place; !slices.Equal(got, c.want) {
			t.Errorf("%q in %q: got %v", c.own, c.other, got)
		}
	}
}
