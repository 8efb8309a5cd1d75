package notice

import (
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	for got, want := range map[string]string{
		Count(1, "sample"):                      "1 sample",
		Count(1234567, "read"):                  "1,234,567 reads",
		Number(-123456):                         "-123,456",
		Names(strings.Split("abcdefghijk", "")): "a, b, c, d, e, f, g, h and 3 more",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
