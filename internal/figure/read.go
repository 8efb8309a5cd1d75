package figure

import (
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/ordiscope/ordiscope/internal/fault"
)

// Read reads a view or the like, which what names, from a file that a user may have edited. A key
// that is not known is refused, since a misspelt one would otherwise do nothing in silence.
func Read[T interface{ Check() error }](r io.Reader, what string) (read T, _ error) {
	const longest = 64 << 20
	text, err := io.ReadAll(io.LimitReader(r, longest))
	if err != nil {
		return read, err
	}
	source := strings.TrimPrefix(string(text), "\ufeff")
	lineAt := func(offset int64) int { return 1 + strings.Count(source[:min(int(offset), len(source))], "\n") }
	decoder := json.NewDecoder(strings.NewReader(source))
	decoder.DisallowUnknownFields()

	advice := "Save the " + what + " again from the Export dialog, or see docs/figures.md for its keys."
	err = decoder.Decode(&read)
	syntax, garbled := errors.AsType[*json.SyntaxError](err)
	kind, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case garbled:
		return read, fault.Input("bad-view", "Line %d is not valid JSON (%v). %s", lineAt(syntax.Offset), syntax, advice)
	case mistyped && kind.Field != "":
		return read, fault.Input("bad-view", "Line %d gives %q a value of the wrong kind (%s). %s", lineAt(kind.Offset), kind.Field, kind.Value, advice)
	case err != nil && strings.HasPrefix(err.Error(), "json: unknown field "):
		return read, fault.Input("bad-view", "A %s has no key %s. %s", what, strings.TrimPrefix(err.Error(), "json: unknown field "), advice)
	case err != nil || decoder.More():
		return read, fault.Input("bad-view", "This is not a %s, which is one whole JSON object. %s", what, advice)
	}
	if problem, ok := fault.As(read.Check()); ok {
		return read, fault.Input("bad-view", "%s", problem.Message)
	}
	return read, nil
}
