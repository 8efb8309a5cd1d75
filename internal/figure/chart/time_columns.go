package chart

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// The names that columns of subjects and of times tend to have, the surer ones first.
var (
	subjectNames = regexp.MustCompile(`(?i)subject|patient|participant|individual|^(host|mouse|animal|donor|person|infant|plot)(.?id)?$`)
	timeNames    = []*regexp.Regexp{regexp.MustCompile(`(?i)time|since|visit`), regexp.MustCompile(`(?i)(^|[^a-z])(hour|day|week|month)s?($|[^a-z])`)}
)

// timeColumns settles which samples make one line, and in what order. What the view
// leaves open comes from the design, or else from the columns' names, with a notice.
func timeColumns(data *engine.Data, view figure.View, notices *notice.List) (figure.Trajectories, error) {
	asked, onMap := view.Time.Trajectories, view.Trajectories
	if asked.Subject == "" {
		asked.Subject, asked.Within = onMap.Subject, slices.Concat(asked.Within, onMap.Within)
	}
	asked.Time = cmp.Or(asked.Time, onMap.Time)
	for _, name := range append([]string{asked.Subject, asked.Time}, asked.Within...) {
		if name != "" && data.Metadata.Column(name) == nil {
			return asked, unavailable("The time chart cannot follow %q: the metadata has no such column. It has: %s.", name, cmp.Or(notice.Names(data.Metadata.Names()), "none"))
		}
	}
	if asked.Subject != "" && asked.Time != "" {
		return asked, nil
	}
	first := func(fits func(*table.Column) bool) string {
		for k := range data.Metadata.Columns {
			if column := &data.Metadata.Columns[k]; column.Name != asked.Subject && column.Name != asked.Time && fits(column) {
				return column.Name
			}
		}
		return ""
	}
	repeats := func(column *table.Column) bool { return len(column.Levels()) < len(column.Text) }
	asked.Subject = cmp.Or(asked.Subject, data.Settings.Unit, data.Settings.Strata, first(func(c *table.Column) bool { return subjectNames.MatchString(c.Name) && repeats(c) }))
	for _, names := range timeNames {
		asked.Time = cmp.Or(asked.Time, first(func(c *table.Column) bool { return names.MatchString(c.Name) && len(c.Levels()) > 1 }))
	}
	if asked.Subject == "" || asked.Time == "" {
		return asked, unavailable("The time chart needs a column of subjects%v and one of times%v.", notice.Setting("subject"), notice.Setting("time"))
	}
	// A subject with several samples at one time was often sampled at several sites.
	if asked.Within == nil && tied(data.Metadata, asked.Subject, asked.Time) {
		parts := func(c *table.Column) bool {
			return 2*len(c.Levels()) <= len(c.Text) && !c.Numeric() && !tied(data.Metadata, asked.Subject, asked.Time, c.Name)
		}
		if site := first(parts); site != "" {
			asked.Within = []string{site}
		}
	}
	notices.Addf("time-columns", "The time chart draws a line for each %s, in the order of %q. If that is wrong, choose the subject%v and the time%v.",
		notice.Joined(table.Each(append([]string{asked.Subject}, asked.Within...), strconv.Quote), "and"), asked.Time, notice.Setting("subject"), notice.Setting("time"))
	return asked, nil
}

// tied reports whether two samples agree in all of the columns.
func tied(metadata *table.Metadata, names ...string) bool {
	columns, seen := table.Each(names, metadata.Column), map[string]bool{}
	for sample := range columns[0].Text {
		values := table.Each(columns, func(c *table.Column) string { return c.Text[sample] })
		key := strings.Join(values, "\x00")
		if seen[key] && !slices.Contains(values, "") {
			return true
		}
		seen[key] = true
	}
	return false
}
