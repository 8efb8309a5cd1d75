package distance

import "slices"

// All returns every distance, in the order of the menu.
func All() []Spec {
	return slices.Concat(uniFracFamily, ordinaryFamily, generalizedEuclideanFamily, sequenceFamily)
}

// Lookup finds a distance by name.
func Lookup(name string) (Spec, bool) {
	for _, spec := range All() {
		if spec.Name == name {
			return spec, true
		}
	}
	return Spec{}, false
}
