package intake

import (
	"maps"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/intake/match"
)

// joinBySite gives each sample the row of its site or subject, where the table names
// those in a column and the part has a row for each. It reports whether it did.
func (j *joiner) joinBySite(p *part) bool {
	own := j.data.content.Metadata
	if own == nil || p.kind == Taxonomy {
		return false
	}
	for _, column := range own.Columns {
		sites := slices.Sorted(maps.Keys(table.Places(column.Text)))
		fit, heading := p.fit(match.NewSet(sites))
		if len(sites) < 2 || fit < 0.5 || column.Numeric() && formats.Key(column.Name) != formats.Key(p.sketch.corner) {
			continue
		}
		trial := *p
		if !trial.reread(func(o *Options) { o.Kind, o.IDColumn = Metadata, heading }) {
			continue
		}
		rows, places := match.IDs(sites, trial.samples()), table.Places(sites)
		if 2*rows.Count <= len(sites) {
			continue
		}
		ids := make([]string, len(own.Samples))
		for k, site := range column.Text {
			if row := rows.Place[places[site]]; row >= 0 {
				ids[k] = trial.samples()[row]
			}
		}
		*p = trial
		p.content.Metadata, p.idSet = &table.Metadata{Samples: own.Samples, Columns: p.content.Metadata.For(ids).Columns}, nil
		p.reading.Notices.Addf("joined-by-column", "Its rows are %d of the %d values of the column %s in %s, so each sample was given the row of its own value.", rows.Count, len(sites), formats.Quote(column.Name), j.data.name())
		return true
	}
	return false
}
