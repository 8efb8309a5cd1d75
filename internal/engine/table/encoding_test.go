package table

import (
	"math"
	"reflect"
	"testing"
)

func TestAnEncodedTableComesBackExactlyOrNotAtAll(t *testing.T) {
	far := make([]float64, 300)
	far[0], far[299] = 127, 128
	want := FromDense([]string{"line\nbreak", "empty", "odd"}, make([]string, len(far)), [][]float64{
		far, {}, {-3, 0.1, 1.5, math.MaxUint32, math.MaxUint32 + 1, 1e300, math.SmallestNonzeroFloat64},
	})
	encoded, err := Encode(want)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := Decode(encoded); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v (error: %v), want %v", got, err, want)
	}
	for length := 1; length < len(encoded); length++ {
		if _, err := Decode(encoded[:length]); err == nil {
			t.Fatalf("a table cut off at byte %d was accepted", length)
		}
	}
}
