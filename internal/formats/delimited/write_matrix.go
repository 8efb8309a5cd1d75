package delimited

import (
	"context"
	"io"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// WriteMatrix writes a square TSV as QIIME 2 exports it. Every value reads back
// as the same float32, and a missing one is "NA".
func WriteMatrix(out io.Writer, samples []string, m *triangle.Matrix) error {
	header := NewWriter(out)
	header.Text("")
	header.Row(samples...)
	if err := header.Flush(); err != nil {
		return err
	}
	// A band of rows takes its columns from the triangle a cache line at a time.
	const bandRows, bandsAtOnce = 16, 8
	var bands [bandsAtOnce]struct {
		values []float32
		text   []byte
	}
	for first := 0; first < m.N; first += bandRows * bandsAtOnce {
		count := min(bandsAtOnce, (m.N-first+bandRows-1)/bandRows)
		err := task.Each(context.Background(), count, func(k int) {
			band, from := &bands[k], first+k*bandRows
			if band.values == nil {
				band.values, band.text = make([]float32, bandRows*m.N), make([]byte, 0, 13*bandRows*m.N)
			}
			to := min(from+bandRows, m.N)
			squareRows(m, from, to, band.values)
			band.text = band.text[:0]
			for i := from; i < to; i++ {
				band.text = appendDistances(append(band.text, quoted(samples[i])...), band.values[(i-from)*m.N:][:m.N])
			}
		})
		for k := 0; k < count && err == nil; k++ {
			_, err = out.Write(bands[k].text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func squareRows(m *triangle.Matrix, from, to int, values []float32) {
	for i := from; i < to; i++ {
		row := values[(i-from)*m.N:]
		row[copy(row, m.Row(i))] = 0
	}
	for j := from + 1; j < m.N; j++ {
		for k, value := range m.Row(j)[from:min(to, j)] {
			values[k*m.N+j] = value
		}
	}
}

func appendDistances(text []byte, values []float32) []byte {
	for _, value := range values {
		text = append(text, '\t')
		switch {
		case value >= 0.01 && value < 10:
			text = appendNineDigits(text, value)
		case value == 0:
			text = append(text, "0.0"...)
		case value != value:
			text = append(text, "NA"...)
		default:
			text = strconv.AppendFloat(text, float64(value), 'g', -1, 32)
		}
	}
	return append(text, '\n')
}

// appendNineDigits writes a value from 0.01 to 10 with nine significant digits,
// which tell any float32 from its neighbours, several times faster than strconv
// finds the fewest.
func appendNineDigits(text []byte, value float32) []byte {
	var digits uint32
	switch {
	case value >= 1:
		digits = uint32(float64(value)*1e8 + 0.5)
		text = append(text, '0'+byte(digits/1e8), '.')
	case value >= 0.1:
		digits = uint32(float64(value)*1e9 + 0.5)
		text = append(text, '0', '.', '0'+byte(digits/1e8))
	default:
		digits = uint32(float64(value)*1e10 + 0.5)
		text = append(text, '0', '.', '0', '0'+byte(digits/1e8))
	}
	high, low := &fourDigits[digits/1e4%1e4], &fourDigits[digits%1e4]
	text = append(text, high[0], high[1], high[2], high[3], low[0], low[1], low[2], low[3])
	for text[len(text)-1] == '0' && text[len(text)-2] != '.' {
		text = text[:len(text)-1]
	}
	return text
}

var fourDigits = func() (all [10000][4]byte) {
	for n := range all {
		all[n] = [4]byte{'0' + byte(n/1000), '0' + byte(n/100%10), '0' + byte(n/10%10), '0' + byte(n%10)}
	}
	return all
}()
