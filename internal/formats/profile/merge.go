package profile

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Merger makes one table of the profiles of one format.
type Merger struct {
	format  *Format
	rank    string
	reading *formats.Reading

	// files names the file of each sample.
	samples, files []string
	// byID and byName give each feature its number.
	byID   map[int]int
	byName map[string]int
	// first holds each feature's first entry.
	first           []entry
	cells           formats.Cells
	ranks, unplaced formats.Numbering
	kept, total     float64
	column          string
}

// NewMerger starts a table of the profiles that were read at one rank.
func NewMerger(format *Format, rank string, reading *formats.Reading) *Merger {
	return &Merger{format: format, rank: cmp.Or(rank, format.usual), reading: reading, byID: map[int]int{}, byName: map[string]int{}}
}

// Add takes the profile in a file. The sample has the given name unless the file names its own.
func (m *Merger) Add(file, sample string, p *Profile) error {
	offset, samples := len(m.samples), p.samples.Names
	if m.format.sample < 0 {
		samples = []string{sample}
		m.cells.Reserve(offset, len(p.entries))
	}
	m.samples, m.files = append(m.samples, samples...), append(m.files, slices.Repeat([]string{file}, len(samples))...)
	for _, e := range p.entries {
		m.cells.Add(offset+e.sample, m.feature(e), e.value)
		m.kept += e.value
	}
	for _, rank := range p.ranks {
		m.ranks.Of(rank)
	}
	for _, name := range p.unplaced {
		m.unplaced.Of(name)
	}
	m.total, m.column = m.total+p.total, cmp.Or(m.column, p.column)
	return m.reading.CheckSize(len(m.samples), len(m.first))
}

func (m *Merger) feature(e entry) int {
	feature, seen := m.byID[e.id]
	if e.id == none {
		feature, seen = m.byName[e.name]
	}
	if !seen {
		feature, m.first = len(m.first), append(m.first, e)
		m.byID[e.id], m.byName[e.name] = feature, feature
	}
	return feature
}

// OtherRank returns the lowest rank that the files have, if they lack the one that was read.
func (m *Merger) OtherRank() string {
	ranks := m.sortedRanks()
	if len(ranks) == 0 || slices.Contains(ranks, m.rank) {
		return ""
	}
	return ranks[len(ranks)-1]
}

func (m *Merger) sortedRanks() []string {
	ranks := slices.Clone(m.ranks.Names)
	taxonomy.SortRanks(ranks)
	return ranks
}

// Content returns the table and its taxonomy.
func (m *Merger) Content() (formats.Content, error) {
	r := m.reading
	r.Format, r.Roles = m.format.Name, m.format.roles(m.column)
	if ranks := m.sortedRanks(); ranks != nil {
		r.Guessed("rank", m.rank, ranks, "")
		if !slices.Contains(ranks, m.rank) {
			return formats.Content{}, abundance.NoSuchRank(m.rank, ranks)
		}
	}
	if len(m.first) == 0 {
		return formats.Content{}, fault.Input("empty-file", "No taxon was found in any sample. Check the profiler's database, and run it again.")
	}
	if err := formats.CheckIDs(m.samples, "sample", func(k int) string { return m.files[k] }); err != nil {
		return formats.Content{}, err
	}
	t, repeats := m.cells.Table(m.samples, m.featureIDs())
	m.note(repeats)
	return formats.Content{Table: t, Taxonomy: m.taxonomy(t.Features)}, nil
}

func (m *Merger) note(repeats int) {
	notices := &m.reading.Notices
	switch {
	case m.format.isReport() && m.total >= m.kept:
		notices.Addf("stacked-ranks", "The reads in each clade of the rank %s were used, which are %.3g%% of all reads. The rest are unclassified, or classified only to a higher rank. Another rank can be chosen%v.", m.rank, 100*m.kept/m.total, notice.Setting("rank"))
	case m.format.isReport():
		notices.Addf("stacked-ranks", "The reads in each clade of the rank %s were used. Another rank can be chosen%v.", m.rank, notice.Setting("rank"))
	case m.format.Name == "humann" && len(m.ranks.Names) > 1:
		notices.Addf("stacked-ranks", "It gives each total (level 1) and again its share in each species (level 2). Only level %s was used; the other can be chosen%v.", m.rank, notice.Setting("rank"))
	case m.format.Name == Alike && len(m.ranks.Names) > 1:
		notices.Addf("stacked-ranks", "The abundances are those of the column %s, in the rows of the rank %s. Another rank can be chosen%v.", formats.Quote(m.column), m.rank, notice.Setting("rank"))
	case len(m.reading.Roles) > 1 && len(m.reading.Options.ColumnRoles) == 0:
		notices.Addf("value-column", "The abundances are those of the column %s. Another can be given that role%v.", formats.Quote(m.column), notice.Setting("role"))
	}
	if names := m.unplaced.Names; names != nil {
		notices.Addf("rows-left-out", "Rows of no taxon were left out: %s.", notice.Names(names))
	}
	if repeats > 0 {
		notices.Addf("rows-summed", "%s a taxon that the sample already had, and the values were summed.", notice.Count(repeats, "row")+notice.Plural(repeats, " has", " have"))
	}
}

// featureIDs returns the names, with the taxon's number where two have one name.
func (m *Merger) featureIDs() []string {
	var ids formats.Numbering
	for _, e := range m.first {
		_, isNew := ids.Of(e.name)
		for suffix := strconv.Itoa(e.id); !isNew; suffix += "." + strconv.Itoa(len(ids.Names)) {
			_, isNew = ids.Of(e.name + " (" + suffix + ")")
		}
	}
	return ids.Names
}

func (m *Merger) taxonomy(features []string) *phylo.Taxonomy {
	levels, used := make([][]string, len(features)), make([]bool, len(ranks))
	for k, e := range m.first {
		if e.levels != nil {
			levels[k] = *e.levels
		} else if m.format.isReport() {
			levels[k] = e.above.lineage()
			levels[k][depthOf(m.rank)] = e.name
			for depth, name := range levels[k] {
				used[depth] = used[depth] || name != ""
			}
		} else if m.format.level >= 0 {
			levels[k] = []string{e.name}
		}
	}
	switch f := m.format; {
	case f.isReport():
		var depths []int
		for depth := range ranks {
			if used[depth] {
				depths = append(depths, depth)
			}
		}
		for k := range levels {
			levels[k] = table.Pick(levels[k], depths)
		}
		return taxonomy.FromLevels(features, table.Pick(ranks, depths), levels)
	case f.level >= 0 && f.lineage.Places == nil:
		return taxonomy.FromLevels(features, []string{m.rank}, levels)
	case f.lineage.Places != nil && !slices.ContainsFunc(levels, func(own []string) bool { return len(own) != len(f.lineage.Places) }):
		return f.lineage.Taxonomy(features, levels)
	}
	return nil
}
