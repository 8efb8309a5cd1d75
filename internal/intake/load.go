package intake

import (
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// Load reads the files and joins them into a study. The report tells how each
// was read, and comes with an error too, so that the one bad file can be mended.
func Load(ctx context.Context, sources []Source, bounds limits.Limits) (*study.Study, *Report, error) {
	files, err := readSources(ctx, sources, bounds)
	defer release(slices.Concat(files...))
	if err != nil {
		return nil, newReport(sources, files, nil), err
	}
	j := &joiner{parts: mergeReports(slices.Concat(files...)), largestTable: slices.ContainsFunc(sources, func(s Source) bool { return s.LargestTable })}
	joined, err := j.join()
	if ctx.Err() != nil {
		joined, err = nil, ctx.Err()
	}
	report := newReport(sources, files, j.matches)
	if err == nil {
		report.Question = j.question(files)
	}
	return joined, report, err
}

func readSources(ctx context.Context, sources []Source, bounds limits.Limits) ([][]*part, error) {
	files := make([][]*part, len(sources))
	return files, task.Each(ctx, len(sources), func(k int) { files[k] = readSource(ctx, sources[k], bounds) })
}

// readSource reads all the parts of a file. Reading one again opens the file until release is called.
func readSource(ctx context.Context, source Source, bounds limits.Limits) []*part {
	file := &watched{source: source, ctx: ctx}
	defer file.rest()
	whole := &part{
		file: source.Name, given: source.Options, options: source.Options, asked: source.Options.Kind != "",
		budget: &budget{ctx: ctx, limits: bounds, workbooks: source.Workbooks, rest: file.rest}, stream: randomStream(file, source.Size),
	}
	err := CheckOptions(source.Options)
	if err == nil && source.Size > bounds.FileBytes && source.Options.Kind != Ignored {
		err = formats.TooLarge(bounds)
	}
	if err == nil {
		if _, err = file.open(); err != nil {
			whole.asked = true // a file that is not there is a slip, whatever it would have been
		}
	}
	if err != nil {
		whole.kind, whole.err = source.Options.Kind, fault.InFile(source.Name, err)
		return []*part{whole}
	}
	return unpack(whole)
}

func release(parts []*part) {
	for _, p := range parts {
		p.budget.rest()
	}
}

// firstError returns, for parts that make no study, the error of a file or of a
// member that a study would need. Other members, such as a README, are only left out.
func firstError(parts []*part) error {
	for _, p := range parts {
		if p.err == nil {
			continue
		}
		failure, ours := fault.As(p.err)
		replaced := slices.ContainsFunc(parts, func(other *part) bool {
			return other.err == nil && other.kind == p.kind && (other.standing() < 2 || p.wrapping.sheet && slices.Index(parts, other) < slices.Index(parts, p))
		})
		if p.asked || !ours || failure.Kind != fault.BadInput || !p.needless && (p.standing() < 2 || p.sure && !replaced) {
			return p.err
		}
	}
	if len(parts) > 0 && !slices.ContainsFunc(parts, func(p *part) bool { return p.err == nil }) {
		return parts[0].err
	}
	return nil
}
