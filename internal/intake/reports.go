package intake

import (
	"cmp"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/profile"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// mergeReports returns the parts with one table in the place of each set of
// per-sample reports. The first file of a set, by name, stands for it.
func mergeReports(parts []*part) []*part {
	confirmReports(parts)
	var merged []*part
	sets := map[string][]*part{}
	for _, p := range parts {
		if p.kind == SampleReport && p.err == nil {
			kind := p.reportKind()
			sets[kind] = append(sets[kind], p)
		} else {
			merged = append(merged, p)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(sets)) {
		for _, set := range byEnding(sets[kind]) {
			slices.SortStableFunc(set, func(a, b *part) int { return cmp.Compare(a.path(), b.path()) })
			lead, own := set[0], *set[0]
			for _, p := range set {
				p.mergedInto, lead.asked = lead, lead.asked || p.asked
				lead.options.Rank = cmp.Or(lead.options.Rank, p.options.Rank)
				if lead.options.ColumnRoles == nil {
					lead.options.ColumnRoles = p.options.ColumnRoles
				}
			}
			lead.mergedInto, lead.reports = nil, slices.Concat([]*part{&own}, set[1:])
			lead.read()
			merged = append(merged, lead)
		}
	}
	return merged
}

// confirmReports takes files with the same headings, of taxa and their abundance, for a file for each sample.
// Two may be a taxonomy and its copy.
func confirmReports(parts []*part) {
	const fewest = 3
	alike := map[string][]*part{}
	for _, p := range parts {
		if p.suspected != nil && (p.layout != formats.Long || len(p.samples()) < 2) {
			alike[p.suspected.Variant] = append(alike[p.suspected.Variant], p)
		}
	}
	for _, set := range alike {
		for _, p := range set {
			if len(set) >= fewest {
				p.content, p.sketch, p.layout, p.needless = formats.Content{}, nil, "", false
				p.err = p.takeReport(p.suspected)
			}
		}
	}
}

// path names a report with its folders, whether on the disk or in an archive.
func (p *part) path() string {
	if p.alone {
		return filepath.ToSlash(p.file)
	}
	return path.Join(filepath.ToSlash(p.file), p.member)
}

// reportKind is what the reports of one table have in common. Bracken also writes Kraken's format, beside Kraken's own file.
func (p *part) reportKind() string {
	added := strings.ToLower(p.added)
	if p.format.Name == "kraken" && (strings.Contains(added, "bracken") || strings.Contains(added, "breport")) {
		return "kraken bracken"
	}
	return p.format.Name + " " + p.format.Variant
}

// byEnding parts a set in which a sample has several files, as at two ranks.
func byEnding(set []*part) [][]*part {
	endings, samples := map[string][]*part{}, map[string]bool{}
	for _, p := range set {
		endings[p.added], samples[path.Join(path.Dir(p.path()), p.sample)] = append(endings[p.added], p), true
	}
	if len(samples) == len(set) {
		return [][]*part{set}
	}
	var sets [][]*part
	for _, added := range slices.Sorted(maps.Keys(endings)) {
		sets = append(sets, endings[added])
	}
	return sets
}

// sampleNames names each sample after its file, and after its folders too where the files' names do not tell them apart.
func sampleNames(reports []*part) []string {
	names, folders := make([]string, len(reports)), make([]string, len(reports))
	for k, p := range reports {
		names[k], folders[k] = p.sample, path.Dir(p.path())
	}
	for len(reports) > 1 && slices.ContainsFunc(folders, func(folder string) bool { return folder != folders[0] }) && !distinct(names) {
		alike := len(slices.Compact(slices.Clone(names))) == 1
		for k, folder := range folders {
			if alike {
				names[k] = ""
			}
			names[k], folders[k] = strings.Trim(path.Base(folder)+"_"+names[k], "_./"), strings.TrimPrefix(path.Dir(folder), "/")
		}
	}
	for k, name := range names {
		names[k] = cmp.Or(name, path.Base(reports[k].path()))
	}
	return names
}

func distinct(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}

// reportsName is how messages call a set of reports.
func (p *part) reportsName() string {
	first := p.reports[0]
	if len(p.reports) == 1 {
		return first.name()
	}
	return notice.Count(len(p.reports), p.format.Noun) + " (" + path.Base(first.path()) + "…)"
}

// reportsMerit is less than that of a table that somebody merged. Bracken's estimates come before the reports that they were made from.
func (p *part) reportsMerit() float64 {
	switch {
	case p.format.Name == profile.List || p.format.Variant == profile.Coverage:
		return 0
	case p.format.Name == profile.Alike:
		return 2
	case strings.Contains(p.reportKind(), "bracken"):
		return 5.4
	case p.format.Name == "humann":
		return 4.6 - 0.4*float64(oneIf(p.format.Variant != "Pathway"))
	}
	return 5
}

// readReports reads the part's reports into one table.
func (p *part) readReports() (err error) {
	p.kind, p.sure = cmp.Or(strings.TrimSuffix(p.kind, SampleReport), Table), p.format.Name != profile.List && p.format.Name != profile.Alike
	rank := strings.ToLower(p.options.Rank)
	merger, err := p.mergeAt(rank)
	if err == nil && rank == "" && merger.OtherRank() != "" {
		merger, err = p.mergeAt(merger.OtherRank())
	}
	if err != nil {
		return err
	}
	if p.content, err = merger.Content(); err != nil {
		return err
	}
	if samples := p.content.Table.Samples; len(samples) == 1 && p.kind == Table {
		return fault.Input("one-sample", "It is the %s of one sample, and a study needs several. Give the other samples' files with it, or the folder that holds them all.", p.format.Noun)
	} else if len(p.reports) > 1 {
		p.reading.Notices = slices.Insert(p.reading.Notices, 0, notice.New("reports-merged", "They were merged into one table. %s gave the sample %s.", path.Base(p.reports[0].path()), formats.Quote(samples[0])))
	}
	return nil
}

// mergeAt reads a few reports at a time, on all cores, so that only the table is held.
func (p *part) mergeAt(rank string) (*profile.Merger, error) {
	const atOnce = 32
	merger, names, ctx := profile.NewMerger(p.format, rank, &p.reading), sampleNames(p.reports), p.budget.ctx
	for start := 0; start < len(p.reports); start += atOnce {
		task.Report(ctx, "Merging the reports", float64(start)/float64(len(p.reports)))
		batch := p.reports[start:min(start+atOnce, len(p.reports))]
		profiles, failures := make([]*profile.Profile, len(batch)), make([]error, len(batch))
		if err := task.Each(ctx, len(batch), func(k int) { profiles[k], failures[k] = batch[k].readProfile(rank, p.options.ColumnRoles) }); err != nil {
			return nil, err
		}
		for k, report := range batch {
			report.budget.rest()
			if report.err = fault.InFile(report.name(), failures[k]); report.err != nil {
				return nil, report.err
			}
			if err := merger.Add(report.name(), names[start+k], profiles[k]); err != nil {
				return nil, err
			}
			if len(p.reading.Notices) < 8 {
				for _, m := range report.reading.Notices {
					p.reading.Notices.Addf(m.Code, "%s: %v", report.name(), m)
				}
			}
		}
	}
	return merger, nil
}

func (p *part) readProfile(rank string, roles map[string]string) (read *profile.Profile, err error) {
	err = p.attempt(func() error {
		p.reading.Options.ColumnRoles = roles
		source, err := p.openText()
		if err != nil {
			return err
		}
		rows, err := delimited.NewReader(source, &p.reading)
		if err == nil {
			read, err = p.format.Read(rows, rank)
		}
		return err
	})
	return read, err
}
