package intake

import (
	"context"
	"slices"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/limits"
)

// Inspection is the reading of one file, with the lists that are too long for a report.
type Inspection struct {
	Reading
	SampleIDs []string `json:"sample_ids,omitempty"`
	// TipNames is sorted.
	TipNames []string `json:"tip_names,omitempty"`
	// ByLabel has the size of each OTU cut-off in a mothur .shared file.
	ByLabel map[string]LabelSize `json:"by_label,omitempty"`
	// Others are the other files, or the other sheets of a workbook or members of an archive.
	Others []Reading `json:"others,omitempty"`
}

// LabelSize is the size of the table for one label.
type LabelSize struct {
	Features int     `json:"features"`
	Total    float64 `json:"total"`
}

// InspectAll reads files together, as a study would, and gives the reading of its table first.
func InspectAll(ctx context.Context, sources []Source, bounds limits.Limits) (*Inspection, error) {
	files, err := readSources(ctx, sources, bounds)
	parts := slices.Concat(files...)
	defer release(parts)
	if err != nil {
		return nil, err
	}
	if only := parts[0]; len(parts) == 1 && only.kind == SampleReport && only.err == nil && only.format.Plain && !only.asked {
		only.reread(func(o *Options) { o.Kind = Table })
	}
	parts = mergeReports(parts)
	j := &joiner{parts: parts}
	if j.data, err = j.decide(); err == nil {
		j.assignRoles()
	}
	if err != nil || len(sources) == 1 {
		if err := firstError(parts); err != nil {
			return nil, err
		}
	}
	main := slices.IndexFunc(parts, func(p *part) bool { return p.asked && p.kind != Ignored })
	if main < 0 {
		main = slices.IndexFunc(parts, func(p *part) bool { return p == j.data && p.err == nil })
	}
	if main < 0 {
		main = slices.IndexFunc(parts, func(p *part) bool { return p.err == nil })
	}
	p := parts[main]
	inspection := &Inspection{Reading: p.describe(), SampleIDs: p.samples(), ByLabel: p.sizeByLabel()}
	inspection.Preview = nil
	if p.kind == Tree {
		inspection.TipNames = slices.Sorted(slices.Values(tipNames(p.content.Tree)))
	}
	if sum := inspection.Sum; sum != nil { // further digits would only show that distances are float32
		*sum, _ = strconv.ParseFloat(strconv.FormatFloat(*sum, 'g', 8, 64), 64)
	}
	for _, other := range slices.Delete(parts, main, main+1) {
		reading := other.describe()
		reading.Preview = nil
		inspection.Others = append(inspection.Others, reading)
	}
	return inspection, ctx.Err()
}

func (p *part) sizeByLabel() map[string]LabelSize {
	const mostLabels = 100 // each takes another pass over the file
	labels := p.reading.Guess("label")
	if labels == nil || len(labels.Choices) > mostLabels {
		return nil
	}
	sizes := map[string]LabelSize{}
	for _, label := range labels.Choices {
		if trial := *p; trial.reread(func(o *Options) { o.Label = label }) {
			reading := trial.describe()
			sizes[label] = LabelSize{reading.Features, *reading.Total}
		}
	}
	return sizes
}
