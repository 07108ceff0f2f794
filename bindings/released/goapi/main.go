// Command goapi prints the record of a module's Go interface: one line for each
// constant, variable, function, type, field and method that another module can use.
//
// Its test compares the stored records with the current code. The usual tool,
// apidiff, needs the release's export data, whose format changes with Go's version.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// separator stands between a name and its description in a record.
const separator = ": "

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: goapi MODULE_FOLDER")
	}
	m, err := load(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	record := describe(m, nil)
	for _, name := range slices.Sorted(maps.Keys(record)) {
		fmt.Println(name + separator + record[name])
	}
}

// module holds the packages that another module can import, sorted by path.
type module struct {
	path     string
	packages []*types.Package
}

// load compiles the module in a folder, and reads the types of its importable packages.
func load(folder string) (*module, error) {
	list := exec.Command("go", "list", "-export", "-deps", "-json=ImportPath,Name,Export,DepOnly,Module", "./...")
	list.Dir = folder
	list.Stderr = os.Stderr
	output, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}

	m := &module{}
	var importable []string
	exportFiles := map[string]string{}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var listed struct {
			ImportPath, Name, Export string
			DepOnly                  bool
			Module                   struct{ Path string }
		}
		if err := decoder.Decode(&listed); err != nil {
			return nil, err
		}
		exportFiles[listed.ImportPath] = listed.Export
		internal := slices.Contains(strings.Split(listed.ImportPath, "/"), "internal")
		if !listed.DepOnly && !internal && listed.Name != "main" && listed.Export != "" {
			m.path = listed.Module.Path
			importable = append(importable, listed.ImportPath)
		}
	}

	open := func(path string) (io.ReadCloser, error) { return os.Open(exportFiles[path]) }
	reader := importer.ForCompiler(token.NewFileSet(), "gc", open)
	slices.Sort(importable)
	for _, path := range importable {
		pkg, err := reader.Import(path)
		if err != nil {
			return nil, err
		}
		m.packages = append(m.packages, pkg)
	}
	return m, nil
}
