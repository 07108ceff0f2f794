package graphio

import (
	"bytes"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"unsafe"

	"specsketch/gokernels/fault"
)

// plainNumber reads a decimal number, NaN or infinity. One too large is infinite.
func plainNumber(text []byte) (float64, bool) {
	if len(text) == 0 || bytes.IndexByte(text, '_') >= 0 || len(text) > 2 && text[1]|0x20 == 'x' {
		return 0, false
	}
	value, err := strconv.ParseFloat(unsafe.String(&text[0], len(text)), 64)
	return value, err == nil || errors.Is(err, strconv.ErrRange)
}

// Numbers by their decimal mark, perhaps with thousands set apart or Fortran's exponent.
var (
	withPoint = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([,'’ \x{a0}\x{202f}]\d{3})+)(\.\d*)?([eEdD][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([.'’ \x{a0}\x{202f}]\d{3})+)(,\d*)?([eEdD][-+]?\d+)?$`)
	attribute = regexp.MustCompile(`['"]weight['"]:\s*(?:np\.\w+\()?([^,})]*)`)
)

// number reads text with the given decimal mark; 0 is a point, but with no
// evidence for it, so that a comma is not taken for a thousands mark.
func number(text []byte, decimal byte) (float64, bool) {
	pattern, mark := withPoint, '.'
	if decimal == ',' {
		pattern, mark = withComma, ','
		if bytes.IndexByte(text, '.') < 0 {
			var small [32]byte
			pointed := append(small[:0], text...)
			if at := bytes.IndexByte(text, ','); at >= 0 {
				pointed[at] = '.'
			}
			if value, ok := plainNumber(pointed); ok {
				return value, true
			}
		}
	} else if value, ok := plainNumber(text); ok || decimal == 0 && bytes.IndexByte(text, ',') >= 0 {
		return value, ok
	}
	if !pattern.Match(text) {
		return 0, false
	}
	return plainNumber(bytes.Map(func(r rune) rune {
		switch {
		case r == mark:
			return '.'
		case r == 'd' || r == 'D':
			return 'e'
		case strings.ContainsRune("0123456789+-eE", r):
			return r
		}
		return -1
	}, text))
}

// isNumber reports whether text is a number under either decimal mark.
func isNumber(text []byte) bool {
	if len(text) == 0 || !strings.ContainsRune("0123456789+-.,", rune(text[0])) {
		return false
	}
	_, ok := number(text, '.')
	if !ok {
		_, ok = number(text, ',')
	}
	return ok
}

// decimalOf returns the decimal mark that text proves, or 0: 1,234 proves none.
func decimalOf(text []byte) byte {
	if !bytes.ContainsAny(text, ".,") {
		return 0
	}
	switch point, comma := withPoint.Match(text), withComma.Match(text); {
	case point && !comma:
		return '.'
	case comma && !point:
		return ','
	}
	return 0
}

func parseWeight(text []byte, decimal byte, signed bool) (float64, error) {
	if len(text) > 0 && text[0] == '{' {
		found := attribute.FindSubmatch(text)
		if found == nil {
			return 1, nil
		}
		text = trim(found[1])
	}
	weight, ok := number(text, decimal)
	switch {
	case len(text) == 0:
		return 0, fault.Invalidf("the weight is missing; fill it in, or give two columns to read the edges without weights")
	case !ok && isNumber(text):
		return 0, fault.Invalidf(`the decimal mark of the weight %q is in doubt; set decimal to "," or ".", `+
			`and use it throughout`, excerpt(text))
	case !ok:
		return 0, fault.Invalidf("the weight %q is not a number; correct it, or set columns to say where the source, "+
			"target and weight are", excerpt(text))
	case weight < 0 && !signed:
		return 0, errNegative(excerpt(text))
	case weight-weight != 0:
		return 0, fault.Invalidf("the weight %s is not finite; correct or remove the edge", excerpt(text))
	}
	return weight, nil
}

func errNegative(weight any) error {
	return fault.Invalidf("the weight %v is negative; weights are similarities (if the file holds a Laplacian, "+
		"give the adjacency matrix instead)", weight)
}

// wholeNumber reads an id such as 12, -3, 12.0 or 1.200e+01. It refuses 007,
// which is a name, and 1.2E+11, which has lost digits.
func wholeNumber(text string) (int64, bool) {
	digits := strings.TrimPrefix(text, "-")
	if digits == "" || digits[0]-'0' > 9 || len(digits) > 1 && digits[0] == '0' && digits[1] != '.' {
		return 0, false
	}
	if id, err := strconv.ParseInt(text, 10, 64); err == nil {
		return id, text != "-0"
	}
	mantissa, exponent, scientific := strings.Cut(strings.ToLower(digits), "e")
	value, ok := plainNumber([]byte(text))
	if !ok || value > 1<<53 || value < -1<<53 || value != float64(int64(value)) {
		return 0, false
	}
	// R writes 100000 as 1e+05, and 11000000 as 1.1e+07. A spreadsheet that drops digits writes a capital E.
	round := strings.HasPrefix(exponent, "+") && (len(mantissa) == 1 ||
		strings.Contains(text, "e") && len(text) < len(strconv.FormatInt(int64(value), 10)))
	complete := strings.Contains(mantissa, ".") &&
		(!scientific || len(mantissa) > len(strconv.FormatInt(int64(max(value, -value)), 10)))
	return int64(value), round || complete
}
