package delimited

import (
	"bufio"
	"io"
	"strconv"
	"strings"
)

// Writer writes rows of tab-separated cells. Errors wait for Flush.
type Writer struct {
	// Guard puts an apostrophe before text that a spreadsheet would run as a
	// formula. It changes ids, so it is for files that people open, not programs.
	Guard bool

	out   *bufio.Writer
	inRow bool
}

// NewWriter returns a Writer of TSV.
func NewWriter(w io.Writer) *Writer { return &Writer{out: bufio.NewWriterSize(w, 64<<10)} }

// Text adds cells to the row, in quotes where they need them.
func (w *Writer) Text(cells ...string) {
	for _, cell := range cells {
		if w.Guard && isFormula(cell) {
			cell = "'" + cell
		}
		w.separate()
		w.out.WriteString(quoted(cell))
	}
}

// Number adds cells at full precision. A value that is not finite is a blank.
func (w *Writer) Number(values ...float64) {
	for _, value := range values {
		w.separate()
		switch {
		case value == 0:
			w.out.WriteByte('0')
		case value-value != 0:
		case value == float64(int64(value)):
			w.out.Write(strconv.AppendInt(w.out.AvailableBuffer(), int64(value), 10))
		default:
			w.out.Write(strconv.AppendFloat(w.out.AvailableBuffer(), value, 'g', -1, 64))
		}
	}
}

// End ends the row.
func (w *Writer) End() {
	w.out.WriteByte('\n')
	w.inRow = false
}

// Row writes a whole row of text.
func (w *Writer) Row(cells ...string) {
	w.Text(cells...)
	w.End()
}

// Flush writes what is buffered, and returns the first error of any write.
func (w *Writer) Flush() error { return w.out.Flush() }

func (w *Writer) separate() {
	if w.inRow {
		w.out.WriteByte('\t')
	}
	w.inRow = true
}

func quoted(cell string) string {
	if !strings.ContainsAny(cell, "\t\r\n\"") {
		return cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}

func isFormula(cell string) bool {
	if cell == "" || !strings.Contains("=+-@\t\r", cell[:1]) {
		return false
	}
	_, err := strconv.ParseFloat(cell, 64)
	return err != nil || !ordinary([]byte(cell))
}
