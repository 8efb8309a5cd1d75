package bulk

import (
	"slices"
	"testing"
)

func TestAnArenasArraysAreZeroAndApart(t *testing.T) {
	var arena Arena[int32]
	var arrays [][]int32
	for k, n := range []int{0, 1, 7, 7, 2, hugePage, 3, 0, largestChunk / 3, 5} {
		array := arena.Make(n)
		if len(array) != n || cap(array) != n || slices.ContainsFunc(array, func(value int32) bool { return value != 0 }) {
			t.Fatalf("asked for %d zeros, and got %d values in room for %d", n, len(array), cap(array))
		}
		for at := range array {
			array[at] = int32(k + 1)
		}
		arrays = append(arrays, array)
	}
	for k, array := range arrays {
		if slices.ContainsFunc(array, func(value int32) bool { return value != int32(k+1) }) {
			t.Errorf("array %d was written over", k)
		}
	}
	if got := arena.Concat([]int32{1, 2}, nil, []int32{3}); !slices.Equal(got, []int32{1, 2, 3}) {
		t.Errorf("got %v", got)
	}
}
