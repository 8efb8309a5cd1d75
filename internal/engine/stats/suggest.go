package stats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Suggestion proposes a design for a column that looks like a subject's id.
type Suggestion struct {
	Column string `json:"column"`
	// Setting is "strata" or "unit", or empty where no design can help.
	Setting string `json:"setting"`
	Text    string `json:"text"`
}

// Notice words the suggestion with its fix.
func (s Suggestion) Notice() notice.Message {
	if s.Setting == "" {
		return notice.New("repeated-samples", "%s", s.Text)
	}
	return notice.New("repeated-samples", "%s%v.", strings.TrimSuffix(s.Text, "."), notice.Change(s.Setting, s.Column).Button("Allow for "+s.Column))
}

var (
	notLetters  = regexp.MustCompile(`[^a-z]`)
	subjectName = regexp.MustCompile(`(subject|subj|patient|participant|individual|person|volunteer|donor|infant|mouse|animal|cage|litter|household|tank)` +
		`(id|identifier|no|nr|num|number|name|code)?$|(host|family|pair|twin|plot|block)(id|no|number)$|^pid$`)
	// Codes such as P01 and M7 name subjects, unless the column's name says otherwise.
	subjectCode = regexp.MustCompile(`^\pL{1,3}[-_. ]?\d+$`)
	otherName   = regexp.MustCompile(`time|day|week|month|year|date|visit|age|dose|well|plate|lane|run|batch|primer|barcode|rep|group|treat|type`)
)

const (
	fewestCodes     = 5
	mostSuggestions = 2
)

// SuggestDesign looks for columns whose repeated values make the samples dependent. It is
// meant for a model that permutes freely. The metadata is of the focal term's samples.
func SuggestDesign(focal Term, metadata *table.Metadata, inModel []string) []Suggestion {
	var suggestions []Suggestion
	levels := focal.Cells()
	for k := range metadata.Columns {
		column := &metadata.Columns[k]
		if column.Name == levels.Column || !looksLikeSubjects(column) {
			continue
		}
		samples := Valued(Sequence(len(levels.Of)), column)
		subjects, among := NewVariable(column, samples).Groups, levels.Select(samples)
		if 2*len(samples) < len(levels.Of) || subjects.Testable() != nil || len(among.Names) < 2 {
			continue
		}
		// A model that holds the subjects as a term has allowed for them, in a term that changes within them.
		if !slices.Contains(inModel, column.Name) || subjects.nestedIn(among) {
			suggestions = append(suggestions, suggest(among, subjects, focal.isGrouping()))
		}
	}
	return suggestions[:min(len(suggestions), mostSuggestions)]
}

func looksLikeSubjects(column *table.Column) bool {
	name := notLetters.ReplaceAllString(strings.ToLower(column.Name), "")
	if subjectName.MatchString(name) {
		return true
	}
	notCode := func(text string) bool { return text != "" && !subjectCode.MatchString(text) }
	return !otherName.MatchString(name) && !slices.ContainsFunc(column.Text, notCode) && len(column.Levels()) >= fewestCodes
}

func suggest(groups, subjects *Groups, isGrouping bool) Suggestion {
	found := fmt.Sprintf("%q looks like a subject id: %d samples share its %d values, but the test takes them as independent.",
		subjects.Column, len(subjects.Of), len(subjects.Names))
	switch {
	case !subjects.nestedIn(groups):
		return Suggestion{subjects.Column, "strata", fmt.Sprintf("%s %q changes within it, so permute the samples within each %q.",
			found, groups.Column, subjects.Column)}
	case len(subjects.Names) > len(groups.Names) || !isGrouping:
		return Suggestion{subjects.Column, "unit", fmt.Sprintf("%s Each has one %q, so p may be far too small. Permute each %q as a whole.",
			found, groups.Column, subjects.Column)}
	}
	return Suggestion{subjects.Column, "", fmt.Sprintf("%s Each group of %q is a single one, so no test can tell a difference between the groups from one between the subjects.",
		found, groups.Column)}
}
