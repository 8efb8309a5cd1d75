// Package fault marks the errors that are written for the user. Any other
// error is a defect or a failure of the machine, and belongs in the log.
package fault

import (
	"errors"
	"strings"

	"github.com/ordiscope/ordiscope/internal/notice"
)

// Kind says whose the trouble is, and so decides exit codes and HTTP statuses.
type Kind int

const (
	// BadInput is trouble with the data, or data that cannot take a setting.
	BadInput Kind = iota
	// BadUsage is a setting that is wrong whatever the data.
	BadUsage
	// OverLimit is a request past one of the configured limits.
	OverLimit
	// OutOfReach is trouble with another machine: the same request may succeed later.
	OutOfReach
)

// Error is a message in whole sentences: what is wrong, where, and how to fix it.
type Error struct {
	Kind    Kind
	File    string
	Message notice.Message
}

func (e *Error) Error() string { return e.inFile(e.Message.Text) }

// WithFlags words the error for the command line.
func (e *Error) WithFlags() string { return e.inFile(e.Message.WithFlags()) }

// Offers returns the fixes, for a message that quotes this error.
func (e *Error) Offers() []notice.Fix { return e.Message.Fixes }

func (e *Error) inFile(text string) string {
	if e.File == "" {
		return text
	}
	return e.File + ": " + text
}

// WithFlags words any error for the command line.
func WithFlags(err error) string {
	if e, ok := As(err); ok {
		return strings.Replace(err.Error(), e.Error(), e.WithFlags(), 1)
	}
	return err.Error()
}

// Input reports trouble with the user's data. The arguments are those of notice.New.
func Input(code, format string, args ...any) error {
	return &Error{Kind: BadInput, Message: notice.New(code, format, args...)}
}

// Usage reports a setting that no data could take.
func Usage(code, format string, args ...any) error {
	return &Error{Kind: BadUsage, Message: notice.New(code, format, args...)}
}

// Limit reports a request past a limit; the message names the limit and points to its option.
func Limit(code, format string, args ...any) error {
	return &Error{Kind: OverLimit, Message: notice.New(code, format, args...)}
}

// Unavailable reports that another machine is missing or has failed.
func Unavailable(code, format string, args ...any) error {
	return &Error{Kind: OutOfReach, Message: notice.New(code, format, args...)}
}

// InFile names the file in a user's error that does not name one yet. Errors
// that are not the file's, and nil, pass through.
func InFile(name string, err error) error {
	if e, ok := As(err); ok && e.File == "" && e.Kind != OutOfReach {
		return &Error{Kind: e.Kind, File: name, Message: e.Message}
	}
	return err
}

// As returns the user's error inside err, if there is one.
func As(err error) (*Error, bool) {
	return errors.AsType[*Error](err)
}
