package ordination

import "slices"

// All returns every method, in the order of the menu.
func All() []Spec {
	return []Spec{
		{
			Name: "fmds", Label: "F-MDS",
			Help:       "Moves the points of a metric map as little as it can, until the map's test of the groups agrees with the full data's.",
			UsesLabels: true, StartsFrom: "mds", Placing: ByStress, Exact: fMDS,
		},
		{
			Name: "pcoa", Label: "PCoA",
			Help:    "Classical scaling: the directions in which the samples vary most.",
			Placing: ByProjection, Exact: pcoa,
		},
		{
			Name: "mds", Label: "Metric MDS",
			Help:       "Makes the distances on the map as close as it can to those in the data.",
			StartsFrom: "pcoa", Placing: ByStress, Exact: metricMDS,
		},
	}
}

// Lookup finds a method by name.
func Lookup(name string) (Spec, bool) {
	all := All()
	if place := slices.IndexFunc(all, func(spec Spec) bool { return spec.Name == name }); place >= 0 {
		return all[place], true
	}
	return Spec{}, false
}
