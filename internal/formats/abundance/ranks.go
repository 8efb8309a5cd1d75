package abundance

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// OneRank returns the features of a single rank if the table has a row for every
// clade and again for each clade in it, as those of MetaPhlAn, Kraken and HUMAnN
// do. Summed, these would count each read several times. Any other table is
// returned as it is.
func OneRank(t *table.Table, reading *formats.Reading) (*table.Table, error) {
	if !isStacked(t) {
		return t, nil
	}
	var ranks []string
	byRank := map[string][]int{}
	var unranked []string
	prefixed := slices.ContainsFunc(t.Features, func(id string) bool { return !strings.ContainsAny(id, "|;") && taxonomy.RankOf(id) != "" })
	for feature, id := range t.Features {
		levels := taxonomy.Split(id)
		rank := strconv.Itoa(len(levels))
		if prefixed {
			rank = taxonomy.RankOf(levels[len(levels)-1])
		}
		if rank == "" {
			unranked = append(unranked, id)
			continue
		}
		if byRank[rank] == nil {
			ranks = append(ranks, rank)
		}
		byRank[rank] = append(byRank[rank], feature)
	}
	taxonomy.SortRanks(ranks)

	chosen := ranks[len(ranks)-1]
	switch wanted := strings.ToLower(reading.Options.Rank); {
	case wanted != "":
		chosen = wanted
	case byRank["species"] != nil:
		chosen = "species"
	case !prefixed && len(ranks) == 2: // HUMAnN's totals, above their shares by species
		chosen = ranks[0]
	case byRank["7"] != nil:
		chosen = "7"
	}
	reading.Guessed("rank", chosen, ranks, "")
	if byRank[chosen] == nil {
		return nil, fault.Input("It has no rank %s. Choose one of %s (--rank).", formats.Quote(chosen), strings.Join(ranks, ", "))
	}
	if prefixed && (reading.Format == "tsv" || reading.Format == "classic-tsv") {
		reading.Format = "metaphlan"
	}
	name := chosen
	if !prefixed {
		name = "level " + chosen
	}
	reading.Notices.Addf("It stacks several ranks, which count the same reads again. Only the %s for %s were used; another rank can be chosen (--rank).", notice.Count(len(byRank[chosen]), "row"), name)
	if len(unranked) > 0 {
		reading.Notices.Addf("Rows of no rank were left out: %s.", notice.Names(unranked))
	}
	return t.SelectFeatures(byRank[chosen]), nil
}

// isStacked tells a stack from a collapsed table, in which "Bacteria;Firmicutes"
// beside "Bacteria;Firmicutes;Bacilli" holds only the reads of no known class.
// In a stack most clades have a parent, and parents hold at least their children.
func isStacked(t *table.Table) bool {
	if !slices.ContainsFunc(t.Features, func(id string) bool { return strings.ContainsAny(id, "|;") }) {
		return false
	}
	places := table.Places(t.Features)
	parents, nested, found := make([]int, len(t.Features)), 0, 0
	for feature, id := range t.Features {
		parents[feature] = -1
		id = strings.TrimRight(id, "; ")
		if cut := strings.LastIndexAny(id, "|;"); cut > 0 {
			nested++
			for _, above := range []string{id[:cut], id[:cut+1]} {
				if parent, ok := places[above]; ok && parents[feature] < 0 {
					parents[feature] = parent
					found++
				}
			}
		}
	}
	if 2*found <= nested {
		return false
	}
	own, below := make([]float64, len(t.Features)), make([]float64, len(t.Features))
	for k, feature := range t.Index {
		own[feature] += t.Value[k]
		if parent := parents[feature]; parent >= 0 {
			below[parent] += t.Value[k]
		}
	}
	holding, short := 0, 0
	for feature := range own {
		if below[feature] > 1.01*own[feature] {
			short++
		} else if below[feature] > 0 {
			holding++
		}
	}
	return holding > 2*short
}
