package long

import (
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/formats"
)

func featureMerit(heading string) int {
	switch key := formats.Key(heading); {
	case formats.NamesFeatures(heading) && key != "taxonid":
		return 5
	case strings.HasPrefix(key, "species") || strings.HasPrefix(key, "scientific"):
		return 4
	case key == "genus":
		return 2
	case key == "taxonomyid":
		return 1
	case formats.NamesTaxa(heading):
		return 3
	case key == "name" || key == "family" || key == "phylum":
		return 1
	}
	return 0
}

func sampleMerit(heading string) int {
	switch key := formats.Key(heading); {
	case formats.NamesSamples(heading):
		return 4
	case !formats.NamesPlaces(heading):
		return 0
	case slices.ContainsFunc([]string{"sample", "plot", "quadrat", "releve", "haul", "trawl", "trap", "core", "event", "run", "library"}, func(fine string) bool { return strings.HasPrefix(key, fine) }):
		return 3
	case strings.HasPrefix(key, "loca") || strings.HasPrefix(key, "lake"):
		return 1
	}
	return 2
}
