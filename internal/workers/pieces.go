package workers

import "github.com/ordiscope/ordiscope/internal/engine/task"

// piece is the tasks From … To−1 of a job: what one worker's core takes at a time.
type piece struct{ From, To int }

// span returns where the piece's bytes lie in the job's output.
func (p piece) span(job task.Job) (from, to int) {
	from, _ = job.Span(p.From)
	_, to = job.Span(p.To - 1)
	return from, to
}

// A piece takes some milliseconds to hand over, whatever its size. The last
// ones are small all the same, since the other cores have to wait for them.
const (
	// A piece is between these parts of one core's share of the job.
	coarsest, finest = 16, 128
	largestPiece     = 16 << 20
)

// split cuts a job into pieces, taking their output for their cost. It begins
// with the last tasks, since a triangle's are the longest. The result is the
// same however a job is cut, since each task is.
func split(job task.Job, cores int) []piece {
	_, total := job.Span(job.Tasks() - 1)
	var pieces []piece
	for next := (piece{job.Tasks() - 1, job.Tasks()}); next.From >= 0; next.From-- {
		from, left := next.span(job)
		size := min(max(left/3, total/finest), total/coarsest) / cores
		if left-from >= min(size, largestPiece) || next.From == 0 {
			pieces = append(pieces, next)
			next.To = next.From
		}
	}
	return pieces
}
