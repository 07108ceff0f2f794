package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// variable is a parameter or an option.
type variable struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`             // empty if generic marshalling cannot pass it
	Target string `json:"target,omitempty"` // the options struct or handle type, without ssk_
	cType  string
}

type declaration struct {
	Name      string     `json:"name"` // without ssk_
	Variables []variable `json:"variables"`
}

type api struct {
	Calls   []declaration `json:"calls"`
	Options []declaration `json:"options"`
	handles []string
}

var (
	includePattern  = regexp.MustCompile(`#include "(specsketch/\w+\.h)"`)
	commentPattern  = regexp.MustCompile(`(?s)/\*.*?\*/`)
	handlePattern   = regexp.MustCompile(`typedef struct ssk_(\w+) ssk_\w+;`)
	optionsPattern  = regexp.MustCompile(`typedef struct ssk_(\w+_options) \{\s*size_t struct_size;([^}]*)\}`)
	callPattern     = regexp.MustCompile(`SSK_API\s+ssk_status\s+ssk_(\w+)\(([^)]*)\);`)
	variablePattern = regexp.MustCompile(`^(.+?[ *])(\w+)$`)
	pointerPattern  = regexp.MustCompile(`^(const )?ssk_(\w+) (\*+)$`)
)

var plainKinds = map[string]string{
	"int64_t": "integer", "double": "number", "bool": "flag", "const char *": "text",
	"const ssk_vector *": "vector", "const ssk_matrix *": "matrix", "const ssk_function *": "function",
	"ssk_call *": "call",
}

func readHeaders(directory string) (*api, error) {
	umbrella, err := os.ReadFile(filepath.Join(directory, "specsketch.h"))
	if err != nil {
		return nil, err
	}
	var all []byte
	for _, include := range includePattern.FindAllSubmatch(umbrella, -1) {
		if name := string(include[1]); name != "specsketch/core.h" { // the loader implements core.h
			text, err := os.ReadFile(filepath.Join(directory, name))
			if err != nil {
				return nil, err
			}
			all = append(all, text...)
		}
	}
	return parse(commentPattern.ReplaceAllString(string(all), " "))
}

func parse(text string) (*api, error) {
	a := &api{}
	for _, match := range handlePattern.FindAllStringSubmatch(text, -1) {
		a.handles = append(a.handles, match[1])
	}
	var err error
	if a.Options, err = a.declarations(optionsPattern, text, ";"); err != nil {
		return nil, err
	}
	for _, options := range a.Options {
		for _, field := range options.Variables {
			if !slices.Contains([]string{"integer", "number", "flag", "text", "vector", "matrix"}, field.Kind) {
				return nil, fmt.Errorf("ssk_%s.%s has the unsupported type %q", options.Name, field.Name, field.cType)
			}
		}
	}
	a.Calls, err = a.declarations(callPattern, text, ",")
	return a, err
}

func (a *api) declarations(pattern *regexp.Regexp, text, separator string) ([]declaration, error) {
	var found []declaration
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		d := declaration{Name: match[1]}
		for piece := range strings.SplitSeq(strings.TrimSuffix(strings.TrimSpace(match[2]), ";"), separator) {
			parts := variablePattern.FindStringSubmatch(strings.Join(strings.Fields(piece), " "))
			if parts == nil {
				return nil, fmt.Errorf("ssk_%s: cannot read %q", d.Name, piece)
			}
			d.Variables = append(d.Variables, a.classify(parts[2], strings.TrimSpace(parts[1])))
		}
		found = append(found, d)
	}
	return found, nil
}

func (a *api) classify(name, cType string) variable {
	v := variable{Name: name, Kind: plainKinds[cType], cType: cType}
	pointer := pointerPattern.FindStringSubmatch(cType)
	switch {
	case v.Kind != "" || pointer == nil:
	case strings.HasSuffix(pointer[2], "_options"):
		v.Kind, v.Target = "options", pointer[2]
	case slices.Contains(a.handles, pointer[2]) && pointer[3] == "*":
		v.Kind, v.Target = "handle", pointer[2]
	case slices.Contains(a.handles, pointer[2]):
		v.Kind, v.Target = "output", pointer[2]
	}
	return v
}

// generic reports whether the bindings can marshal the call from its table alone.
func (d declaration) generic() bool {
	return d.Variables[len(d.Variables)-1].Kind == "call" &&
		!slices.ContainsFunc(d.Variables, func(v variable) bool { return v.Kind == "" })
}
