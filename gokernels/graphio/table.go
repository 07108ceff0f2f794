package graphio

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Roles says which columns of a table hold its edges.
type Roles struct {
	// Columns holds the source, the target and any weight.
	Columns []int `ssk:"index"`
	// ReadAs says so in words, if the weight was guessed or a column of numbers is left out.
	ReadAs *string
}

// NamesEdges reports whether columns with these names can only be a list of edges, and not a matrix.
func NamesEdges(names []string) bool {
	_, _, found := findEnds(plainNames(asFields(names)), slices.Concat(certainEnds, [][2]string{{"u", "v"}}))
	return found
}

// ChooseColumns applies the rule for a file's columns to any table, given its names
// and the text of its first rows, one after another. It warns of a guess.
func ChooseColumns(j *job.Job, names, cells []string) (Roles, error) {
	if len(names) < 2 {
		return Roles{}, fault.Invalidf("the table has %d columns; a list of edges needs a source and a target", len(names))
	}
	if len(cells)%len(names) != 0 {
		return Roles{}, fault.Invalidf("cells has %d entries, which is not a whole number of rows of %d", len(cells),
			len(names))
	}
	t := table{header: asFields(names), width: len(names),
		remedy: "keep only the source, the target and any weight, under those names", warn: j.Warnf}
	for fields := range slices.Chunk(asFields(cells[:min(len(cells), sampleRows*len(names))]), len(names)) {
		t.body = append(t.body, row{fields: fields})
	}
	source, target, weight, err := t.choose()
	roles := Roles{Columns: []int{source, target}}
	if weight >= 0 {
		roles.Columns = append(roles.Columns, weight)
	}
	if words := t.describe(source, target, weight); words != "" {
		roles.ReadAs = &words
	}
	return roles, err
}

func asFields(texts []string) [][]byte {
	fields := make([][]byte, len(texts))
	for i, text := range texts {
		fields[i] = trim([]byte(text))
	}
	return fields
}

// table is the head of a list of edges, from a file or a frame.
type table struct {
	header [][]byte // nil if there is none
	body   []row
	width  int
	remedy string // how to overrule a guess
	warn   func(format string, args ...any)
}

func (t table) name(column int) string {
	if column < len(t.header) {
		return strconv.Quote(excerpt(t.header[column]))
	}
	return fmt.Sprintf("column %d of %d", column+1, t.width)
}

// describe returns "" where the names say everything, or three columns follow the custom.
func (t table) describe(source, target, weight int) string {
	var unused []string
	for column := t.firstColumn(); column < t.width; column++ {
		if column != source && column != target && column != weight && isWeights(t.body, column) {
			unused = append(unused, t.name(column))
		}
	}
	words := "no weight"
	if weight >= 0 {
		words = "weight " + t.name(weight)
	}
	if unused != nil {
		words += "; left out " + strings.Join(unused, ", ")
	} else if weight < 0 || t.unnamed() || plainName(t.header[weight]) == "weight" {
		return ""
	}
	return fmt.Sprintf("edges from %s to %s; %s", t.name(source), t.name(target), words)
}
