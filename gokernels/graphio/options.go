package graphio

import (
	"cmp"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
)

// Options says how to read a file. What is left empty is found from the file.
type Options struct {
	Separator  string   // one character; " " means any run of blanks
	Decimal    string   // "." or ","
	Encoding   string   // an IANA or WHATWG name; a byte-order mark overrides it
	Comments   string   // the characters that start a comment line
	Header     string   // "true" or "false": whether the first row names the columns
	SkipLines  int      // lines to drop from the top
	Columns    []string // source, target and perhaps weight, by name or position
	Combine    string   // for a pair that is listed with differing weights; see graph.ParseCombine
	Symmetrize string   // for a matrix; see graph.Options. Either of the two stands in for the other.
	Format     string   // "edges", "counted" (under a line of counts), "metis", "dimacs", "dense" or "mtx"
}

// DefaultOptions returns the defaults of Open and Load.
func DefaultOptions() Options { return Options{Comments: "#%"} }

func (o Options) check() error {
	switch {
	case len(o.Separator) > 1 || o.Separator == `"` || o.Separator == "\n" || o.Separator == "\r":
		return fault.Invalidf(`separator is %q; it must be one character, such as "," or "\t", or " " for any blanks`,
			o.Separator)
	case !slices.Contains([]string{"", ".", ","}, o.Decimal):
		return fault.Invalidf(`decimal is %q; it must be "." or ","`, o.Decimal)
	case !slices.Contains([]string{"", "true", "false"}, o.Header):
		return fault.Invalidf("header is %q; it must be true or false", o.Header)
	case o.SkipLines < 0:
		return fault.Invalidf("skip_lines is %d; it must not be negative", o.SkipLines)
	case o.Columns != nil && len(o.Columns) != 2 && len(o.Columns) != 3:
		return fault.Invalidf("columns has %d entries; give the source, the target and perhaps the weight", len(o.Columns))
	}
	_, err := o.rule()
	return cmp.Or(err, checkFormat(o.Format))
}

func (o Options) rule() (graph.Combine, error) {
	if o.Combine != "" {
		return graph.ParseCombine("combine", o.Combine)
	}
	return graph.ParseCombine("symmetrize", o.Symmetrize)
}
