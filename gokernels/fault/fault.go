package fault

import (
	"errors"
	"fmt"
)

// Kind classifies an error. The values are those of ssk_status.
type Kind int

// The kinds of error.
const (
	Invalid      Kind = iota + 1 // the input is wrong
	NotConverged                 // an iteration missed its tolerance
	TooLarge                     // the request needs too much memory or time
	Cancelled                    // the caller stopped the call
	File                         // a file could not be opened, read or written
	BadHandle                    // a handle is freed, foreign or of another type
	Internal                     // a defect in this library
)

// Index marks a zero-based position among a message's arguments, so that it
// is shown as the caller's language counts.
type Index int

// Error is a classified error whose text is rendered on demand.
type Error struct {
	Kind   Kind
	format string
	args   []any
}

// New returns an error of the given kind, formatted as by fmt.Sprintf.
func New(kind Kind, format string, args ...any) error {
	return &Error{Kind: kind, format: format, args: args}
}

// Invalidf returns an error of kind Invalid.
func Invalidf(format string, args ...any) error {
	return New(Invalid, format, args...)
}

func (e *Error) Error() string { return Message(e, 0) }

// Message renders err with every Index counted from base.
func Message(err error, base int) string {
	e, ok := err.(*Error)
	if !ok {
		return err.Error()
	}
	args := make([]any, len(e.args))
	for i, arg := range e.args {
		switch value := arg.(type) {
		case Index:
			args[i] = int(value) + base
		case error:
			args[i] = Message(value, base)
		default:
			args[i] = arg
		}
	}
	return fmt.Sprintf(e.format, args...)
}

// KindOf returns the kind of err; an unclassified error is Internal.
func KindOf(err error) Kind {
	var e *Error
	if errors.As(err, &e) {
		return e.Kind
	}
	return Internal
}
