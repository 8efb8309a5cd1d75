package abundance

import (
	"math"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// spread is what the first rows show of a column.
type spread struct {
	numbers, words int
	// zeros counts blanks too.
	zeros, fractions int
	negative         bool
	sum, squares     float64
}

func spreadOf(grid *delimited.Grid, column int) spread {
	var s spread
	var numbers delimited.Numbers
	for _, row := range grid.Rows {
		cell := row.Cell(column)
		if cell == "0" {
			s.numbers, s.zeros = s.numbers+1, s.zeros+1
		} else if value, ok := numbers.Parse([]byte(cell)); ok {
			s.numbers, s.sum, s.squares = s.numbers+1, s.sum+value, s.squares+value*value
			if s.negative = s.negative || value < 0; value == 0 {
				s.zeros++
			} else if value != math.Trunc(value) {
				s.fractions++
			}
		} else if cell == "" {
			s.zeros++
		} else if cell != "-" && !formats.IsNA(cell) {
			s.words++
		}
	}
	return s
}

// steady reports whether the values stay near their mean, as a temperature does and no abundance does.
func (s spread) steady() bool {
	n := float64(s.numbers)
	return s.numbers >= 4 && s.zeros == 0 && s.squares/n < 1.2*(s.sum/n)*(s.sum/n)
}

// summary is what some columns of numbers have in common.
type summary struct {
	columns, negative, fractions int
	// zeros is a share of the cells; steady and named are shares of the columns.
	zeros, steady, named float64
}

func (l *Layout) summary(columns []int) summary {
	const enough = 500
	all := summary{columns: len(columns)}
	for k, column := range columns {
		s, heading := l.spreads[column], l.grid.Header.Cell(column)
		all.zeros += float64(s.zeros) / float64(max(len(l.grid.Rows), 1)*len(columns))
		if s.negative {
			all.negative++
		}
		if s.fractions > 0 {
			all.fractions++
		}
		if s.steady() {
			all.steady += 1 / float64(len(columns))
		}
		if k < enough && len(heading) > 1 && (formats.NamesMeasure(heading) || formats.NamesAnnotation(heading)) {
			all.named += 1 / float64(min(len(columns), enough))
		}
	}
	return all
}

// mixed reports whether some columns are whole numbers and some are not, as when each has its own unit.
func (s summary) mixed() bool {
	return 6*s.fractions > s.columns && 6*(s.columns-s.fractions) > s.columns
}

// Likeness is what a grid's numbers look like.
type Likeness int

const (
	// Measurements are in units of their own, as in a sheet of environment or of traits.
	Measurements Likeness = iota - 1
	// Unclear numbers could be either.
	Unclear
	// Community has one unit, nothing negative, and many zeros.
	Community
)

// Likeness tells abundances from measurements, by the first rows.
func (l *Layout) Likeness() Likeness {
	s := l.summary(l.Values)
	taxa := AreFeatures(l.Names)
	switch {
	case s.columns == 0, !taxa && s.named >= 0.4 && (s.zeros < 0.3 || s.mixed()):
		return Measurements
	case s.columns >= 3 && s.negative == 0 && (taxa || s.zeros >= 0.3 && s.steady < 0.2 || s.zeros >= 0.1 && !s.mixed() && s.steady < 0.2):
		return Community
	case !taxa && (s.mixed() || s.steady > 0.5 || s.negative > 0 && 2*s.negative < s.columns):
		return Measurements
	}
	return Unclear
}
