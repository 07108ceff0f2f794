package graphio

import (
	"regexp"
	"strings"
)

// A spreadsheet runs a cell that starts like a formula, and rewrites one that
// looks like a number, a date or a truth value, unless an apostrophe leads.
var rewritten = regexp.MustCompile(`(?i)^(?:[$(]?[\d.][-+\d.,:/%e )]*|true|false|(?:\d+[- ` +
	`])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}[- ]?\d+|\d+[- ` +
	`](?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))$`)

// needsGuard reports whether a name is written after an apostrophe. Names that
// already have some get one more, so that reading can always drop the first.
func needsGuard(name string) bool {
	name = strings.TrimLeft(name, "' \t\r\n")
	return name == "" || strings.IndexByte("=+-@", name[0]) >= 0 || rewritten.MatchString(name)
}

func unguard(name string) string {
	if rest, guarded := strings.CutPrefix(name, "'"); guarded && needsGuard(rest) {
		return rest
	}
	return name
}
