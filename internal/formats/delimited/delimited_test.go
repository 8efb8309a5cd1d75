package delimited

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
)

func records(text string, reading *formats.Reading) ([]Record, error) {
	r, err := NewReader(strings.NewReader(text), reading)
	if err != nil {
		return nil, err
	}
	var all []Record
	for r.Next() {
		record, err := r.Record()
		if err != nil {
			return nil, err
		}
		all = append(all, record)
	}
	return all, r.Err()
}

func TestRowsAreSplitAsTheirWritersMeant(t *testing.T) {
	for text, want := range map[string]string{
		"a\tb\r\n\r\n1\t2\r3\t4":                     `[{1 ["a" "b"]} {3 ["1" "2"]} {4 ["3" "4"]}]`,
		"id;x\nA;1,5\nB;2,5":                         `[{1 ["id" "x"]} {2 ["A" "1,5"]} {3 ["B" "2,5"]}]`,
		"id,Taxon\nA,k;p;c\nB,k;p;d":                 `[{1 ["id" "Taxon"]} {2 ["A" "k;p;c"]} {3 ["B" "k;p;d"]}]`,
		"sep=;\na,b;c\n1;2":                          `[{2 ["a,b" "c"]} {3 ["1" "2"]}]`,
		"\"a b\"   \"c\"\n\"say \\\"x\\\"\" 1 2":     `[{1 ["a b" "c"]} {2 ["say \"x\"" "1" "2"]}]`,
		"a, \"two\nlines\" \n5\" disc,\u00a0x \n":    `[{1 ["a" "two\nlines"]} {3 ["5\" disc" "x"]}]`,
		"id,n\n=\"001\",\"C:\\\"\n\"=\"\"02\"\"\",1": `[{1 ["id" "n"]} {2 ["001" "C:\\"]} {3 ["02" "1"]}]`,
	} {
		got, err := records(text, formattest.Reading())
		var shown []string
		for _, record := range got {
			shown = append(shown, fmt.Sprintf("{%d %q}", record.Line, record.Cells))
		}
		if err != nil || fmt.Sprint(shown) != want {
			t.Errorf("%q gave %v and %v", text, shown, err)
		}
	}
}

func TestAStrayQuoteDoesNotSwallowRows(t *testing.T) {
	_, err := records("id,note\nA,\"open\nB,x\nC,\"other\" one\n", formattest.Reading())
	formattest.WantWords(t, err, "line 2", "never closed")
}

// encoding/csv writes the text, which is long enough to cross the reader's buffer.
func TestReaderUndoesEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"x", "x", "é", ",", "\"", "\n", " ", "\t"}
	var rows [][]string
	for range 20_000 {
		row := make([]string, 4)
		for k := range row {
			for range random.IntN(6) {
				row[k] += pieces[random.IntN(len(pieces))]
			}
			row[k] = "<" + row[k] + ">"
		}
		rows = append(rows, row)
	}
	rows[5000][1] = strings.Repeat("a,\nb", readSize)
	var text strings.Builder
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		t.Fatal(err)
	}
	reading := formattest.Reading()
	reading.Options.Delimiter = "comma"
	got, err := records(text.String(), reading)
	if err != nil || !slices.EqualFunc(got, rows, func(record Record, row []string) bool { return slices.Equal(record.Cells, row) }) {
		t.Errorf("%d rows of %d, and %v", len(got), len(rows), err)
	}
}

func TestSkipZerosPassesOnlyZeros(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOfN(rapid.SampledFrom([]string{"0", "0", "0", "0.0", "0.0", "00", "0.05", "10", ""}), 1, 40).Draw(t, "cells")
		most := rapid.IntRange(0, 40).Draw(t, "most")
		row := Row{rest: []byte(strings.Join(cells, "\t")), delimiter: '\t'}
		skipped := row.SkipZeros(most)
		next, _ := row.Next()
		if skipped > most || string(next) != cells[skipped] || slices.ContainsFunc(cells[:skipped], func(cell string) bool { return cell != "0" && cell != "0.0" }) {
			t.Fatalf("skipped %d, to %q", skipped, next)
		}
	})
}

func TestNumbersByEveryConvention(t *testing.T) {
	for cell, want := range map[string]float64{
		"12": 12, "-1.5e-3": -0.0015, "5.0E+002": 500, ".5": 0.5, "+3": 3, "−2": -2, "0,125": 0.125, "1,5E-2": 0.015, "12.5%": 0.125,
		"1,234,567": 1234567, "12,34,567": 1234567, "1.234.567,5": 1234567.5, "1\u00a0234,5": 1234.5, "1'234.5": 1234.5, "１２": 12,
	} {
		if got, ok := new(Numbers).Parse([]byte(cell)); !ok || got != want {
			t.Errorf("%q gave %v, %v", cell, got, ok)
		}
	}
	for _, cell := range []string{"", ".", "-", "NaN", "Inf", "-inf", "1e999", "0x10", "1_000", "1 2", "1,2,3", "31.01.2024", "2024-01-31", "10²", "%"} {
		if IsNumber(cell) {
			t.Errorf("%q passed for a number", cell)
		}
	}
}

// strconv is the reference for the fast paths.
func FuzzNumbersAgreeWithStrconv(f *testing.F) {
	for _, cell := range []string{"0.1", "123456789012345", "9007199254740993", "0.30000000000000004", "1e-7", "1,234.5"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		got, ok := (&Numbers{Decimal: formats.DecimalPoint}).Parse([]byte(cell))
		if want, err := strconv.ParseFloat(cell, 64); err == nil && ordinary([]byte(cell)) && (!ok || got != want) {
			t.Errorf("%q gave %v, want %v", cell, got, want)
		}
		if math.IsNaN(got) || ok && math.IsInf(got, 0) {
			t.Errorf("%q gave %v", cell, got)
		}
	})
}

// endsAsInR is text that, once its quote is doubled, is also how R ends a cell with a quote.
var endsAsInR = regexp.MustCompile(`\\" *[\t\r\n]`)

func FuzzWrittenCellsAreReadBack(f *testing.F) {
	f.Add("a\tb", "say \"x\"\r\n", `C:\`)
	f.Fuzz(func(t *testing.T, a, b, c string) {
		want := []string{"id"}
		for _, cell := range []string{a, b, c} {
			if endsAsInR.MatchString(cell) {
				return
			}
			want = append(want, "<"+cell+">")
		}
		var text strings.Builder
		w := NewWriter(&text)
		w.Row(want...)
		reading := formattest.Tight()
		reading.Options.Delimiter = "tab"
		err := w.Flush()
		got, err2 := records(text.String(), reading)
		if failure, ok := fault.As(err2); ok && failure.Kind == fault.OverLimit {
			return
		}
		if err != nil || err2 != nil || !reflect.DeepEqual(got, []Record{{Line: 1, Cells: want}}) {
			t.Errorf("%q gave %v and %v", text.String(), got, err2)
		}
	})
}

func TestGuardDisarmsFormulasButNotNumbers(t *testing.T) {
	var text strings.Builder
	w := NewWriter(&text)
	w.Guard = true
	w.Text("=1+1", "@x", "-Inf", "-1.5", "a=b")
	w.Number(-2, 1e21, math.NaN(), 0.1)
	if err := w.Flush(); err != nil || text.String() != "'=1+1\t'@x\t'-Inf\t-1.5\ta=b\t-2\t1e+21\t\t0.1" {
		t.Errorf("%q, %v", text.String(), err)
	}
}

// strconv reads the values back. The sizes lie on both sides of a band and of a round of bands.
func TestWrittenMatrixReadsBackAsTheSameFloats(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	edges := []float32{0, 0.01, math.Nextafter32(0.1, 0), 0.1, math.Nextafter32(1, 0), 1, math.Nextafter32(10, 0), 10, float32(math.NaN())}
	for _, n := range []int{1, 15, 16, 17, 128, 129, 300} {
		m, samples := triangle.New(n), make([]string, n)
		for k := range m.Data {
			m.Data[k] = float32(math.Pow(10, 5*random.Float64()-3))
		}
		copy(m.Data, edges)
		for k := range samples {
			samples[k] = fmt.Sprint("s", k)
		}
		var text bytes.Buffer
		if err := WriteMatrix(&text, samples, m); err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(text.String(), "\n")
		if len(lines) != n+2 || lines[0] != "\t"+strings.Join(samples, "\t") {
			t.Fatalf("%d samples gave %d lines", n, len(lines))
		}
		for i := range n {
			cells := strings.Split(lines[i+1], "\t")
			for j := range n {
				got, err := strconv.ParseFloat(cells[j+1], 32)
				if want := m.At(i, j); cells[0] != samples[i] || math.IsNaN(want) != (cells[j+1] == "NA") || !math.IsNaN(want) && (err != nil || got != want) {
					t.Fatalf("%v was written as %s", want, cells[j+1])
				}
			}
		}
	}
}
