package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	panelWidth = 64
	// columnShift turns a column's number into its offset in bytes.
	columnShift  = 9
	entryBytes   = 16
	accumulators = 8
)

// folder folds a value with a vector of the panel, into sum.
type folder func(value VecVirtual, theirs Mem, sum VecVirtual)

// folds writes the twins of the portable panel loops.
func (s instructionSet) folds() {
	s.foldFunction("sumMinima")
	s.fold(func(value VecVirtual, theirs Mem, sum VecVirtual) {
		least := s.vector()
		VMINPD(theirs, value, least)
		VADDPD(least, sum, sum)
	})

	s.foldFunction("sumProducts")
	s.fold(func(value VecVirtual, theirs Mem, sum VecVirtual) { VFMADD231PD(theirs, value, sum) })

	s.foldFunction("widestGap")
	noSign := s.constant(math.Float64frombits(math.MaxInt64))
	s.fold(func(value VecVirtual, theirs Mem, widest VecVirtual) {
		gap := s.vector()
		VSUBPD(theirs, value, gap)
		VANDPD(noSign, gap, gap)
		VMAXPD(gap, widest, widest)
	})
}

func (s instructionSet) foldFunction(name string) {
	s.function(name, "func(entries []struct{ Column int; Value float64 }, panel [][64]float64, sums *[64]float64)")
}

// fold goes through the entries once for each part of the panel's width that
// fits in registers.
func (s instructionSet) fold(step folder) {
	panel, out, entries := base("panel"), Mem{Base: pointer("sums")}, length("entries")
	for first := 0; first < panelWidth; first += accumulators * s.lanes {
		offset := func(k int) int { return 8 * (first + k*s.lanes) }
		sums := make([]VecVirtual, accumulators)
		for k := range sums {
			sums[k] = s.load(out.Offset(offset(k)))
		}
		entry := Mem{Base: base("entries")}
		loop(fmt.Sprint("from", first), entries, 1, func(Register) {
			column := GP64()
			MOVQ(entry, column)
			SHLQ(U8(columnShift), column)
			ADDQ(panel, column)
			value := s.broadcast(entry.Offset(8))
			for k, sum := range sums {
				step(value, Mem{Base: column, Disp: offset(k)}, sum)
			}
			ADDQ(U8(entryBytes), entry.Base)
		})
		for k, sum := range sums {
			VMOVUPD(sum, out.Offset(offset(k)))
		}
	}
	leave()
}
