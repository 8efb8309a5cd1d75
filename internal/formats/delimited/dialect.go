package delimited

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/formats"
)

// delimiters are in the order of formats.Delimiters, which breaks ties.
const delimiters = "\t;,| "

const headRows = 200

// peek buffers the start of the text, and returns the whole lines in it. Where
// lines are very long it settles for a few.
func (r *Reader) peek() ([]byte, error) {
	for {
		if r.fill(); r.err != nil {
			return nil, r.err
		}
		lines, end := 0, 0
		for lines < 2*headRows {
			next := lineEnd(r.buffer, end)
			if int64(next-end) > r.Limits.LineBytes {
				return nil, r.LineTooLong(lines + 1)
			}
			if next == len(r.buffer) {
				break
			}
			if next > end {
				lines++
			}
			end = next + 1
		}
		switch {
		case r.ended && lines < 2*headRows:
			return r.buffer, nil
		case lines >= 8, lines >= 3 && end > 8<<20, int64(end) > r.Limits.LineBytes:
			return r.buffer[:end], nil
		}
	}
}

// declared is the first line by which a file tells Excel its delimiter.
var declared = regexp.MustCompile(`^(?i)"?sep=([\t;,| ])"?[\t;,]*(\r\n|\r|\n)`)

func (r *Reader) chooseDelimiter(head []byte) {
	if r.Sheet {
		r.delimiter = '\t'
		return
	}
	choice, reason := slices.Index(formats.Delimiters, r.Options.Delimiter), formats.Chosen
	if match := declared.FindSubmatch(head); match != nil {
		r.start, r.line = len(match[0]), 2
		if choice < 0 {
			choice, reason = strings.IndexByte(delimiters, match[1][0]), "the first line says so"
		}
	}
	if choice < 0 {
		choice, reason = r.likeliestDelimiter(head[r.start:]), "it splits the rows evenly"
	}
	r.delimiter = delimiters[choice]
	r.Guessed("delimiter", formats.Delimiters[choice], formats.Delimiters, reason)
	r.Guessed("decimal", cmp.Or(r.Options.Decimal, formats.DecimalPoint), formats.Decimals, "")
}

// Delimiter returns the character between cells.
func (r *Reader) Delimiter() byte { return r.delimiter }

// likeliestDelimiter prefers tabs, which are never there by chance, and then
// whatever splits the most rows into the same number of cells.
func (r *Reader) likeliestDelimiter(head []byte) int {
	best, bestEven, present := 0, 0, -1
	for choice := range len(delimiters) {
		if bytes.IndexByte(head, delimiters[choice]) < 0 {
			continue
		}
		widths := r.widths(head, delimiters[choice])
		split := slices.DeleteFunc(slices.Clone(widths), func(width int) bool { return width < 2 })
		if len(split) == 0 || 2*len(split) < len(widths) {
			continue
		}
		if choice == 0 {
			return 0
		}
		if present < 0 {
			present = choice
		}
		usual, even := mode(split)
		if first := slices.Index(widths, usual); first > 0 && usual > 2 && widths[first-1] == usual-1 {
			even++ // R leaves out the corner cell
		}
		if even > bestEven && 2*even > len(widths) {
			best, bestEven = choice, even
		}
	}
	if bestEven == 0 {
		return max(present, 0)
	}
	return best
}

// widths counts the cells of each row that is not a comment.
func (r *Reader) widths(head []byte, delimiter byte) []int {
	var widths []int
	for rows := r.over(head, delimiter); len(widths) < headRows && rows.Next(); {
		first, _ := rows.row.Next()
		if bytes.HasPrefix(first, []byte("# ")) || string(first) == "#" {
			continue
		}
		width := 1
		for _, ok := rows.row.Next(); ok; _, ok = rows.row.Next() {
			width++
		}
		if width > 1 || !bytes.HasPrefix(first, []byte("#")) || bytes.ContainsAny(first, delimiters) {
			widths = append(widths, width)
		}
	}
	return widths
}

// mode returns the commonest value, the largest if several are, and its count.
func mode(values []int) (commonest, count int) {
	counts := map[int]int{}
	for _, value := range values {
		counts[value]++
		if n := counts[value]; n > count || n == count && value > commonest {
			commonest, count = value, n
		}
	}
	return commonest, count
}
