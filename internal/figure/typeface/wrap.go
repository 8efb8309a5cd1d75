package typeface

import "strings"

// Wrap cleans text and breaks it into lines no wider than width. It breaks at
// spaces, then after punctuation inside a long name, then anywhere: nothing is cut off.
func (f Font) Wrap(text string, width float64) []string {
	var lines []string
	for rest := Clean(text); rest != ""; {
		end := f.lineEnd(rest, width)
		lines = append(lines, rest[:end])
		rest = strings.TrimPrefix(rest[end:], " ")
	}
	return lines
}

func (f Font) lineEnd(text string, width float64) int {
	const slack = 1e-6 // a line fits the width that it was measured at
	var used float64
	var space, joint int
	for at, r := range text {
		if r == ' ' && text[at-1] != '=' && !strings.HasPrefix(text[at+1:], "= ") { // "p = 0.09" stays whole
			space = at
		}
		if used += f.Face.advance(r) * f.Size; used > width+slack && at > 0 {
			switch {
			case space > 0:
				return space
			case joint > 0:
				return joint
			}
			return at
		}
		if strings.ContainsRune("-_/;:.,|", r) {
			joint = at + 1
		}
	}
	return len(text)
}
