package graphio

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"specsketch/gokernels/fault"
)

// atLine puts the file's name and a line number before an error.
func atLine(name string, line int, err error) error {
	return fault.New(fault.KindOf(err), "%s, line %d: %v", name, line, err)
}

// Cannot reports a refusal by the operating system.
func Cannot(verb, name string, err error) error {
	var path *fs.PathError
	var link *os.LinkError
	if errors.As(err, &path) {
		err = path.Err
	} else if errors.As(err, &link) {
		err = link.Err
	}
	return fault.New(fault.File, "cannot %s %s: %v", verb, name, err)
}

// damaged explains an error from reading or unpacking.
func damaged(name string, line int, err error) error {
	var path *fs.PathError
	var located formatError
	switch {
	case errors.As(err, &located):
		return located.error
	case errors.As(err, &path):
		return Cannot("read", name, err)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return atLine(name, line, fault.Invalidf("the compressed file is truncated; copy or download it again"))
	}
	return atLine(name, line, fault.Invalidf("the compressed file is damaged (%v); copy or download it again", err))
}

// excerpt shortens a value for a message.
func excerpt(text []byte) string {
	if len(text) > 60 {
		return string(text[:57]) + "..."
	}
	return string(text)
}
