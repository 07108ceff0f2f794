package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const root = "../../.."

// breaks lists what a module has removed from a released record, or changed in it.
func breaks(released record, m *module) (found []string) {
	now := describe(m, released)
	for _, name := range slices.Sorted(maps.Keys(released)) {
		description, kept := now[name]
		if !kept {
			found = append(found, fmt.Sprintf("%s is gone; it was: %s", name, released[name]))
		} else if description != released[name] {
			found = append(found, fmt.Sprintf("%s has changed\nwas: %s\nnow: %s", name, released[name], description))
		}
	}
	return found
}

// watchSources makes the sources an input of the test. The cache of test results
// sees the files that a test looks at, but not those that its child process reads.
func watchSources(t *testing.T) {
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == root:
			return err
		case entry.IsDir() && (entry.Name() == "build" || strings.ContainsAny(entry.Name()[:1], "._")):
			return filepath.SkipDir
		case strings.HasSuffix(path, ".go") || entry.Name() == "go.mod":
			_, err = os.Stat(path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryReleasedNameIsKept(t *testing.T) {
	watchSources(t)
	m, err := load(root)
	if err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob("../*/go.txt")
	if len(paths) == 0 {
		t.Fatal("there is no record")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		released := record{}
		for line := range strings.Lines(string(text)) {
			name, description, _ := strings.Cut(strings.TrimSpace(line), separator)
			released[name] = description
		}
		for _, broken := range breaks(released, m) {
			t.Errorf("%s: %s", filepath.Base(filepath.Dir(path)), broken)
		}
	}
}

type packageSet map[string]*types.Package

func (s packageSet) Import(path string) (*types.Package, error) { return s[path], nil }

// compile returns a module with a package for each source, which may import those before it.
func compile(t *testing.T, sources ...string) *module {
	m := &module{path: "m"}
	compiled := packageSet{}
	for _, source := range sources {
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, "", source, 0)
		if err != nil {
			t.Fatal(err)
		}
		config := types.Config{Importer: compiled}
		pkg, err := config.Check("m/"+file.Name.Name, positions, []*ast.File{file}, nil)
		if err != nil {
			t.Fatal(err)
		}
		compiled[pkg.Path()] = pkg
		m.packages = append(m.packages, pkg)
	}
	return m
}

const sample = `package old
const Limit = 3
var Table map[string][]byte
type Base struct{ Tol float64 }
type Options struct { Base; Size int }
type Source interface{ Next() int }
type factor struct{}
func (factor) Solve(x []float64) {}
func (o Options) Check() error { return nil }
func New(o Options, more ...int) *factor { return nil }
func Make[T any](n int) []T { return nil }
`

func TestRemovalsAndChangesAreFound(t *testing.T) {
	released := describe(compile(t, sample), nil)
	for _, test := range []struct{ from, to, want string }{
		{"package old", "package other", "old is gone"},
		{"Limit = 3", "Limit = 4", "old.Limit has changed"},
		{"Limit = 3", "Limit int = 3", "old.Limit has changed"},
		{"[]byte", "[]int8", "old.Table has changed"},
		{"Tol float64", "Tol float32", "old.Options.Tol has changed"},
		{"Size int", "size int", "old.Options.Size is gone"},
		{"Size int", "Size int; more []int", "old.Options == is gone"},
		{"Size int }", "sized }; type sized struct{ Size int }", "old.Options{Size} is gone"},
		{"Next() int", "Next() int; Close()", "old.Source has changed"},
		{"(o Options) Check", "(o *Options) Check", "old.Options.Check is gone"},
		{"Solve(x []float64)", "Solve(x []float32)", "hidden1.Solve has changed"},
		{"...int", "[]int", "old.New has changed"},
		{"T any", "T comparable", "old.Make has changed"},
	} {
		found := breaks(released, compile(t, strings.Replace(sample, test.from, test.to, 1)))
		if !slices.ContainsFunc(found, func(line string) bool { return strings.HasPrefix(line, test.want) }) {
			t.Errorf("%s: got %q, want %q", test.to, found, test.want)
		}
	}
}

func TestMovesAndAdditionsPass(t *testing.T) {
	moved := strings.NewReplacer("package old", "package moved", "factor", "Factor", "Size int", "Size, More int")
	forwarding := `package old
import "m/moved"
const Limit = moved.Limit
var Table map[string][]uint8
type (Base = moved.Base; Options = moved.Options; Source = moved.Source)
type added struct{}
func Added() added { return added{} }
func New(options moved.Options, rest ...int) *moved.Factor { return moved.New(options, rest...) }
func Make[E any](n int) []E { return moved.Make[E](n) }
`
	released := describe(compile(t, sample), nil)
	if found := breaks(released, compile(t, moved.Replace(sample), forwarding)); len(found) > 0 {
		t.Error(found)
	}
}
