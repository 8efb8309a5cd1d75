package table

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/bulk"
)

var errBadEncoding = errors.New("an encoded table is cut short or inconsistent")

// outline is a table without its entries.
type outline struct {
	Samples, Features []string
	Start             []int
}

// Encode returns the table as it goes to another machine: a line of JSON for the
// outline, and two varints an entry. The first is the step from the row's last
// feature. The second is a count, or 0 before the eight bytes of any other value.
// No table at all is no bytes.
func Encode(t *Table) ([]byte, error) {
	if t == nil {
		return nil, nil
	}
	encoded, err := json.Marshal(outline{t.Samples, t.Features, t.Start})
	if err != nil {
		return nil, err
	}
	const usualEntry = 3
	encoded = append(slices.Grow(encoded, 1+usualEntry*len(t.Index)), '\n')
	for sample := range t.Samples {
		features, values := t.Row(sample)
		last := int32(0)
		for k, value := range values {
			encoded, last = binary.AppendUvarint(encoded, uint64(features[k]-last)), features[k]
			if value >= 1 && value <= math.MaxUint32 && float64(uint32(value)) == value {
				encoded = binary.AppendUvarint(encoded, uint64(value))
			} else {
				encoded = binary.LittleEndian.AppendUint64(append(encoded, 0), math.Float64bits(value))
			}
		}
	}
	return encoded, nil
}

// Decode is the inverse of Encode.
func Decode(encoded []byte) (*Table, error) {
	if len(encoded) == 0 {
		return nil, nil
	}
	line, entries, _ := bytes.Cut(encoded, []byte{'\n'})
	var o outline
	if json.Unmarshal(line, &o) != nil || len(o.Start) != len(o.Samples)+1 || o.Start[0] != 0 || !slices.IsSorted(o.Start) || o.Start[len(o.Samples)] > len(entries) {
		return nil, errBadEncoding
	}
	count := o.Start[len(o.Samples)]
	t := &Table{Samples: o.Samples, Features: o.Features, Start: o.Start, Index: bulk.Make[int32](count), Value: bulk.Make[float64](count)}
	for sample := range t.Samples {
		if entries = t.decodeRow(sample, entries); entries == nil {
			return nil, errBadEncoding
		}
	}
	return t, nil
}

// decodeRow returns the bytes that follow the row's, or nil if they are no row.
func (t *Table) decodeRow(sample int, entries []byte) []byte {
	features, values := t.Row(sample)
	feature := uint64(0)
	for k := range features {
		step, stepBytes := binary.Uvarint(entries)
		if feature += step; stepBytes <= 0 || feature >= uint64(len(t.Features)) {
			return nil
		}
		count, countBytes := binary.Uvarint(entries[stepBytes:])
		if countBytes <= 0 {
			return nil
		}
		features[k], values[k], entries = int32(feature), float64(count), entries[stepBytes+countBytes:]
		if count == 0 {
			if len(entries) < 8 {
				return nil
			}
			values[k], entries = math.Float64frombits(binary.LittleEndian.Uint64(entries)), entries[8:]
		}
	}
	return entries
}
