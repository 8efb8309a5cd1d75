package distance

import (
	"context"
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

var (
	gapOpen = parameter.Spec{
		Name: "gap-open", Label: "Gap opening", Min: 0, Max: 50, Default: 10, Whole: true,
		Help: "What every gap in an alignment costs, beside the cost of its letters.",
	}
	gapExtend = parameter.Spec{
		Name: "gap-extend", Label: "Gap extension", Min: 1, Max: 20, Default: 1, Whole: true,
		Help: "What each letter of a gap costs.",
	}
)

const unreachable = math.MinInt32 / 2

func needlemanWunsch(ctx context.Context, in Input) (Metric, error) {
	return newAlignment(ctx, in, unreachable)
}

func smithWaterman(ctx context.Context, in Input) (Metric, error) { return newAlignment(ctx, in, 0) }

// aligner scores the best alignment with affine gaps (Gotoh 1982).
type aligner struct {
	scores       *scoreTable
	open, extend int32
	// floor is 0 for a local alignment, which may start and end anywhere.
	floor int32
	row   []alignmentCell
}

// alignmentCell holds the best score so far, and the best that ends in a gap in b.
type alignmentCell struct{ best, gapped int32 }

// newAlignment prepares s(x,x) + s(y,y) − 2 s(x,y). Ambiguous letters can take that below 0, where it is cut off.
func newAlignment(ctx context.Context, in Input, floor int32) (Metric, error) {
	sequences, err := withoutGaps(in)
	if err != nil {
		return nil, err
	}
	letters := alphabetOf(in)
	for _, sequence := range sequences {
		letters.encode(sequence)
	}
	blank := aligner{scores: letters.scores, open: int32(gapOpen.In(in.Parameters)), extend: int32(gapExtend.In(in.Parameters)), floor: floor}
	own := make([]int32, len(sequences))
	err = task.Each(ctx, len(sequences), func(i int) { own[i] = new(blank).score(sequences[i], sequences[i]) })
	return pairwise(func() func(i, j int) float64 {
		a := blank
		return func(i, j int) float64 { return float64(max(0, own[i]+own[j]-2*a.score(sequences[i], sequences[j]))) }
	}), err
}

// leadingGap is the score of skipping the first letters of a sequence.
func (a *aligner) leadingGap(letters int) int32 {
	if letters == 0 {
		return 0
	}
	return max(a.floor, -a.open-a.extend*int32(letters))
}

func (a *aligner) score(x, y []byte) int32 {
	a.row = slices.Grow(a.row[:0], len(y))[:len(y)]
	for j := range a.row {
		a.row[j] = alignmentCell{a.leadingGap(j + 1), unreachable}
	}
	highest, corner := int32(0), a.leadingGap(len(y))
	for i, letter := range x {
		var top int32
		corner, top = a.advance(&a.scores[letter], y, a.leadingGap(i), a.leadingGap(i+1))
		highest = max(highest, top)
	}
	if a.floor == 0 {
		return highest
	}
	return corner
}

// advance fills the next row, and returns its last and its highest score.
func (a *aligner) advance(scores *[mostLetters]int8, y []byte, diagonal, left int32) (last, top int32) {
	row, open, extend, floor := a.row[:len(y)], a.open, a.extend, a.floor
	gapped := left - open - extend
	for j, letter := range y {
		cell := &row[j]
		cell.gapped = max(cell.gapped, cell.best-open) - extend
		// A gap never opens out of one in the same row, so the next cell need not wait for left.
		fresh := max(diagonal+int32(scores[letter%mostLetters]), cell.gapped, floor)
		left, gapped = max(fresh, gapped), max(gapped, fresh-open)-extend
		diagonal, cell.best, top = cell.best, left, max(top, fresh)
	}
	return left, top
}
