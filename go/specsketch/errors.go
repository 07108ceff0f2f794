package specsketch

import (
	"errors"

	"specsketch/gokernels/fault"
)

// The kinds of error, for [errors.Is]. A cancelled call returns its context's error.
var (
	// ErrInvalid says that the input is wrong.
	ErrInvalid = errors.New("invalid input")
	// ErrNotConverged says that an iteration missed its tolerance.
	ErrNotConverged = errors.New("not converged")
	// ErrTooLarge says that the request needs too much memory or time.
	ErrTooLarge = errors.New("request too large")
	// ErrFile says that a file could not be opened, read or written.
	ErrFile = errors.New("file error")
	// ErrInternal reports a panic with its stack: a defect in this library, or in a function passed to it.
	ErrInternal = errors.New("internal error")
)

var kinds = map[fault.Kind]error{
	fault.Invalid:      ErrInvalid,
	fault.NotConverged: ErrNotConverged,
	fault.TooLarge:     ErrTooLarge,
	fault.File:         ErrFile,
	fault.Internal:     ErrInternal,
}

// kindedError has a kernel's message, and matches one of the kinds.
type kindedError struct{ cause, kind error }

func (e kindedError) Error() string   { return "specsketch: " + e.cause.Error() }
func (e kindedError) Unwrap() []error { return []error{e.kind, e.cause} }

// classify gives a kernel's error its kind, and leaves one from a caller's function as it is.
func classify(err error) error {
	var cause *fault.Error
	if !errors.As(err, &cause) || kinds[cause.Kind] == nil {
		return err
	}
	return kindedError{cause: err, kind: kinds[cause.Kind]}
}
