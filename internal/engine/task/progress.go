package task

import "context"

// Progress is told how far a stage is, from 0 to 1; below 0 means not known. The
// stage is in the user's words: "Computing distances". It may be called from
// several goroutines at once, and must not block.
type Progress func(stage string, done float64)

type progressKey struct{}

// WithProgress returns a context whose long calls report to progress, or to
// nobody if that is nil.
func WithProgress(ctx context.Context, progress Progress) context.Context {
	return context.WithValue(ctx, progressKey{}, progress)
}

// Report tells the context's listener, if there is one, how far a stage is.
func Report(ctx context.Context, stage string, done float64) {
	if progress, _ := ctx.Value(progressKey{}).(Progress); progress != nil {
		progress(stage, done)
	}
}
