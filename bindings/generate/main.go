// Command generate reads the public headers and writes the tables from which the
// loader and the Python and R packages call the library. The build runs it, so
// they cannot fall out of step, and it fails if capi's exports differ from the headers.
// It also gathers the licences of what is linked in.
//
// Usage: generate SOURCE_DIR OUTPUT_DIR [LICENSE_FILE...]
package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	if len(os.Args) < 3 {
		fmt.Fprintln(os.Stderr, "usage: generate SOURCE_DIR OUTPUT_DIR [LICENSE_FILE...]")
		os.Exit(2)
	}
	if err := generate(os.Args[1], os.Args[2], os.Args[3:]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func generate(source, output string, licenses []string) error {
	api, err := readHeaders(filepath.Join(source, "include"))
	if err != nil {
		return err
	}
	if err := checkExports(api, filepath.Join(source, "capi")); err != nil {
		return err
	}
	thirdParty, err := notices(source, licenses)
	if err != nil {
		return err
	}
	files := map[string][]byte{"entry_points.inc": entryPoints(api), "call_tables.inc": callTables(api),
		"THIRD_PARTY_LICENSES": thirdParty}
	for name, text := range files {
		path := filepath.Join(output, name)
		if old, _ := os.ReadFile(path); bytes.Equal(old, text) {
			continue // spare the recompilation
		}
		if err := os.WriteFile(path, text, 0o644); err != nil {
			return err
		}
	}
	return nil
}
