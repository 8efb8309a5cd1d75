package plot

import (
	"reflect"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
)

// Key is one block of a legend.
type Key struct {
	Title string
	// Ramp and Ticks, if set, draw a colour bar above the rows.
	Ramp  []string
	Ticks []Tick
	Rows  []KeyRow
	// Echoes says that its rows may repeat another drawing's colours, in which case one legend gives them once.
	Echoes bool
}

// Tick labels a place on a colour bar, from 0 at the low end to 1.
type Tick struct {
	At    float64 `json:"at"`
	Label string  `json:"label"`
}

// KeyRow is a symbol and its meaning.
type KeyRow struct {
	Label string
	// Note follows the label, as "(n = 8)" does. Panels that disagree on it share the row without it.
	Note string
	// Symbol draws about a centre, within SymbolReach of the font's size or within Reach × Style.Point.
	Symbol func(s Style, centre scene.Point) []scene.Item
	Reach  float64
}

func (r KeyRow) text() string { return strings.TrimSpace(r.Label + " " + r.Note) }

func (r KeyRow) reach(s Style) float64 { return r.Reach * s.Point }

// DotRow explains the dots of a colour.
func DotRow(label, colour string) KeyRow {
	return KeyRow{Label: label, Symbol: func(s Style, at scene.Point) []scene.Item {
		return []scene.Item{Symbol{Colour: colour, Radius: 0.33 * s.Font.Size}.At(at, "")}
	}}
}

// BarRow explains the bars of a colour.
func BarRow(label, colour string, opacity float64) KeyRow {
	return KeyRow{Label: label, Symbol: func(s Style, at scene.Point) []scene.Item {
		return []scene.Item{scene.Box(scene.Around(at, 0.4*s.Font.Size), scene.Style{Fill: colour, FillOpacity: opacity})}
	}}
}

// LineRow explains the lines of a stroke.
func LineRow(label string, stroke Stroke) KeyRow {
	return KeyRow{Label: label, Symbol: func(s Style, at scene.Point) []scene.Item {
		half := scene.Point{X: SymbolReach * s.Font.Size}
		return []scene.Item{scene.Path{Points: []scene.Point{at.Plus(-1, half), at.Plus(1, half)}, Style: stroke.style(s)}}
	}}
}

// sharedKeys gives several drawings one legend. Keys of one title become one,
// unless they give a label two looks: then each says which drawings it serves.
func sharedKeys(s Style, drawings []*Drawing, letters []string) []Key {
	var keys []Key
	var users [][]string
	for d, drawing := range drawings {
		for _, key := range drawing.Keys {
			if len(key.Rows) == 0 && key.Ramp == nil {
				continue
			}
			at := slices.IndexFunc(keys, func(other Key) bool { return other.agrees(s, key) })
			if at < 0 {
				key.Rows = slices.Clone(key.Rows)
				keys, users = append(keys, key), append(users, []string{letters[d]})
				continue
			}
			keys[at].take(key)
			users[at] = append(users[at], letters[d])
		}
	}
	for k := len(keys) - 1; k >= 0; k-- {
		if !keys[k].Echoes {
			continue
		}
		unexplained := slices.DeleteFunc(slices.Clone(keys[k].Rows), func(row KeyRow) bool {
			return slices.ContainsFunc(keys, func(other Key) bool { return !other.Echoes && other.explains(s, row) })
		})
		if len(unexplained) == 0 {
			keys, users = slices.Delete(keys, k, k+1), slices.Delete(users, k, k+1)
		}
	}
	titles := map[string]int{}
	for _, key := range keys {
		titles[key.Title]++
	}
	for k, key := range keys {
		if titles[key.Title] > 1 && len(drawings) > 1 {
			keys[k].Title = strings.TrimSpace(key.Title + " (" + strings.Join(slices.Compact(users[k]), ", ") + ")")
		}
	}
	return keys
}

// explains reports whether the key has a row of that label and colour, in whatever shape.
func (k Key) explains(s Style, row KeyRow) bool {
	return slices.ContainsFunc(k.Rows, func(own KeyRow) bool { return own.Label == row.Label && own.fill(s) == row.fill(s) })
}

func (r KeyRow) fill(s Style) string {
	for _, item := range r.Symbol(s, scene.Point{}) {
		switch item := item.(type) {
		case scene.Path:
			return item.Style.Fill
		case scene.Ellipse:
			return item.Style.Fill
		}
	}
	return ""
}

// agrees reports whether two keys can be one: no label has two looks, and no look two labels.
func (k Key) agrees(s Style, other Key) bool {
	if k.Title != other.Title || !slices.Equal(k.Ramp, other.Ramp) || !slices.Equal(k.Ticks, other.Ticks) {
		return false
	}
	for _, a := range k.Rows {
		twin := slices.IndexFunc(other.Rows, func(b KeyRow) bool { return a.Label == b.Label })
		looksAlike := func(b KeyRow) bool { return reflect.DeepEqual(a.Symbol(s, scene.Point{}), b.Symbol(s, scene.Point{})) }
		if twin >= 0 && !looksAlike(other.Rows[twin]) || twin < 0 && slices.ContainsFunc(other.Rows, looksAlike) {
			return false
		}
	}
	return true
}

func (k *Key) take(other Key) {
	differ := false
	for _, row := range other.Rows {
		if at := slices.IndexFunc(k.Rows, func(own KeyRow) bool { return own.Label == row.Label }); at < 0 {
			k.Rows = append(k.Rows, row)
		} else {
			differ = differ || k.Rows[at].Note != row.Note
		}
	}
	for at := 0; differ && at < len(k.Rows); at++ {
		k.Rows[at].Note = ""
	}
}
