package stats

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// JobKind names the jobs that DecodeJob rebuilds.
const JobKind = "permanova"

// permanovaJob finds SS_W under every permutation, a block of them a task.
type permanovaJob struct {
	shuffler     *shuffler
	permutations int
	distances    *triangle.Matrix
	// blocks is nil where each task is to draw its own permutations.
	blocks []*kernel.Labels
}

func (j *permanovaJob) Kind() string  { return JobKind }
func (j *permanovaJob) Stage() string { return "Testing the groups" }
func (j *permanovaJob) Tasks() int    { return blockCount(j.permutations) }

func (j *permanovaJob) Span(block int) (from, to int) {
	from, to = blockSpan(block, j.permutations)
	return 8 * from, 8 * to
}

func (j *permanovaJob) Do(block int, out []byte) {
	var labels *kernel.Labels
	if j.blocks != nil {
		labels = j.blocks[block]
	} else {
		labels = j.shuffler.pack(block, j.permutations)
	}
	kernel.WithinGroups(j.distances, labels, task.Numbers[float64](out))
}

// jobHeader is all of a job but its distances.
type jobHeader struct {
	Shuffler     *shuffler
	Permutations int
}

// Encode writes the header's length, the header as JSON, and the distances as they lie in memory.
func (j *permanovaJob) Encode(w io.Writer) error {
	header, err := json.Marshal(jobHeader{j.shuffler, j.permutations})
	if err != nil {
		return err
	}
	if _, err := w.Write(append(binary.LittleEndian.AppendUint32(nil, uint32(len(header))), header...)); err != nil {
		return err
	}
	_, err = w.Write(task.Bytes(j.distances.Data))
	return err
}

// DecodeJob rebuilds a PERMANOVA job on another machine.
func DecodeJob(r io.Reader) (task.Job, error) {
	var length uint32
	if err := binary.Read(r, binary.LittleEndian, &length); err != nil {
		return nil, fmt.Errorf("reading a PERMANOVA job: %w", err)
	}
	var header jobHeader
	text, err := io.ReadAll(io.LimitReader(r, int64(length)))
	if err == nil {
		err = json.Unmarshal(text, &header)
	}
	if err != nil {
		return nil, fmt.Errorf("reading a PERMANOVA job's header: %w", err)
	}
	if header.Shuffler == nil || header.Permutations < 1 || !header.Shuffler.consistent() {
		return nil, errors.New("a PERMANOVA job's header is inconsistent")
	}
	d := triangle.New(len(header.Shuffler.UnitOf))
	if _, err := io.ReadFull(r, task.Bytes(d.Data)); err != nil {
		return nil, fmt.Errorf("reading a PERMANOVA job's distances: %w", err)
	}
	return &permanovaJob{shuffler: header.Shuffler, permutations: header.Permutations, distances: d}, nil
}

// consistent reports whether every index is in range.
func (s *shuffler) consistent() bool {
	below := func(limit int, values []int) bool {
		return !slices.ContainsFunc(values, func(value int) bool { return value < 0 || value >= limit })
	}
	return s.Groups > 0 && s.Groups <= len(s.UnitOf) && below(s.Groups, s.Labels) &&
		below(len(s.Labels), s.UnitOf) && below(len(s.Labels), slices.Concat(s.Strata...))
}
