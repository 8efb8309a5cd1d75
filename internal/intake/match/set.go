package match

import (
	"cmp"
	"strings"
)

// Set holds ids by what survives any respelling. It tells quickly whether two
// files are about the same things, which is not enough to pair their ids.
type Set struct {
	keys map[string]bool
	// counted is set where the ids are small numbers, which any two files may share by chance.
	counted bool
}

// NewSet takes the first ids of a list: those of a longer one are features, and nothing hangs on the rest.
func NewSet(ids []string) Set {
	const most = 50_000
	ids = ids[:min(len(ids), most)]
	s, small := Set{keys: make(map[string]bool, len(ids))}, 0
	for _, id := range ids {
		if key := roughKey(id); key != "" {
			s.keys[key] = true
			if len(key) <= 4 && strings.Trim(key, "0123456789") == "" {
				small++
			}
		}
	}
	s.counted = 2*small > len(ids)
	return s
}

// Fit runs from 0, for no id in common, to 1, for the same ids. One set within the other gives over a half.
func (s Set) Fit(other Set) float64 {
	if len(other.keys) < len(s.keys) {
		s, other = other, s
	}
	shared := 0
	for key := range s.keys {
		if other.keys[key] {
			shared++
		}
	}
	if shared == 0 {
		return 0
	}
	jaccard := float64(shared) / float64(len(s.keys)+len(other.keys)-shared)
	if s.counted && other.counted {
		return jaccard * jaccard
	}
	return 0.6*float64(shared)/float64(len(s.keys)) + 0.4*jaccard
}

// Len counts the different ids.
func (s Set) Len() int { return len(s.keys) }

// Has reports whether an id, however it is spelled, is in the set.
func (s Set) Has(id string) bool { return s.keys[roughKey(id)] }

func roughKey(id string) string { return cmp.Or(bare(md5Of(withoutEnding(withoutFolder(id)))), id) }
