package distance

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"unsafe"

	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// write sends the length of a JSON header, the header, and then the table's
// entries as they lie in memory: as text they take longer to read than to measure.
func (o order) write(w io.Writer) error {
	entries := o.entries()
	if o.Input.Table != nil {
		bare := *o.Input.Table
		bare.Index, bare.Value, o.Input.Table = nil, nil, &bare
	}
	header, err := json.Marshal(o)
	if err != nil {
		return err
	}
	for _, part := range append([][]byte{binary.LittleEndian.AppendUint64(nil, uint64(len(header))), header}, entries...) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

func (o *order) read(r io.Reader) error {
	var length int64
	if err := binary.Read(r, binary.LittleEndian, &length); err != nil {
		return err
	}
	header, err := io.ReadAll(io.LimitReader(r, length))
	if err == nil {
		err = json.Unmarshal(header, o)
	}
	t := o.Input.Table
	if err != nil || t == nil {
		return err
	}
	if len(t.Start) != len(t.Samples)+1 {
		return errors.New("its table is inconsistent")
	}
	count := t.Start[len(t.Samples)]
	t.Index, t.Value = make([]int32, count), make([]float64, count)
	for _, part := range o.entries() {
		if _, err := io.ReadFull(r, part); err != nil {
			return err
		}
	}
	return nil
}

// entries views the table's Index and Value as bytes.
func (o order) entries() [][]byte {
	t := o.Input.Table
	if t == nil {
		return nil
	}
	return [][]byte{unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(t.Index))), 4*len(t.Index)), task.Bytes(t.Value)}
}
