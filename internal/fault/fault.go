// Package fault marks the errors that are written for the user. Any other
// error is a defect or a failure of the machine, and belongs in the log.
package fault

import (
	"errors"
	"fmt"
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

// Error is a message in whole sentences: what is wrong, where, and the cure.
type Error struct {
	Kind    Kind
	File    string
	Message string
}

func (e *Error) Error() string {
	if e.File == "" {
		return e.Message
	}
	return e.File + ": " + e.Message
}

// Input reports trouble with the user's data.
func Input(format string, args ...any) error {
	return &Error{Kind: BadInput, Message: fmt.Sprintf(format, args...)}
}

// Usage reports a setting that no data could take.
func Usage(format string, args ...any) error {
	return &Error{Kind: BadUsage, Message: fmt.Sprintf(format, args...)}
}

// Limit reports a request past a limit; the message names the limit and its flag.
func Limit(format string, args ...any) error {
	return &Error{Kind: OverLimit, Message: fmt.Sprintf(format, args...)}
}

// Unavailable reports that another machine is missing or has failed.
func Unavailable(format string, args ...any) error {
	return &Error{Kind: OutOfReach, Message: fmt.Sprintf(format, args...)}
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
