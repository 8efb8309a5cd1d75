package distance

import "github.com/ordiscope/ordiscope/internal/engine/parameter"

var alignmentParameters = []parameter.Spec{gapOpen, gapExtend, protein}

var sequenceFamily = []Spec{
	{
		Name: "hamming", Label: "Hamming",
		Help:  "The number of places at which two aligned sequences differ.",
		Needs: Needs{Sequences: true},
		New:   hamming,
	},
	{
		Name: "damerau-levenshtein", Label: "Damerau–Levenshtein",
		Help:    "The fewest insertions, deletions, substitutions and swaps of neighbours that turn one sequence into the other.",
		Needs:   Needs{Sequences: true},
		Notices: gapNotices,
		New:     damerauLevenshtein,
	},
	{
		Name: "needleman-wunsch", Label: "Needleman–Wunsch",
		Help:       "How much worse two sequences align from end to end than each does with itself.",
		Needs:      Needs{Sequences: true},
		Parameters: alignmentParameters,
		Fit:        fitAlphabet, Notices: alignmentNotices,
		New: needlemanWunsch,
	},
	{
		Name: "smith-waterman", Label: "Smith–Waterman",
		Help:       "How much worse the best-matching stretches of two sequences align than each sequence does with itself.",
		Needs:      Needs{Sequences: true},
		Parameters: alignmentParameters,
		Fit:        fitAlphabet, Notices: alignmentNotices,
		New: smithWaterman,
	},
}
