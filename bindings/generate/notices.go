package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// notices joins the licences that must travel with the compiled kernels: Go's,
// those of the modules that capi imports, and the given files.
func notices(source string, files []string) ([]byte, error) {
	const format = `{{if .Standard}}Go	{{.Root}}{{else if not .Module.Main}}{{.Module.Path}}	{{or .Module.Dir (print ` +
		`"vendor/" .Module.Path)}}{{end}}`
	list := exec.Command("go", "list", "-deps", "-f", format, "./capi")
	list.Dir, list.Stderr = source, os.Stderr
	listed, err := list.Output()
	if err != nil {
		return nil, err
	}
	var out []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listed)))) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if !filepath.IsAbs(folder) {
			folder = filepath.Join(source, folder)
		}
		// Some packagers of Go keep its licence elsewhere; x/sys has the same one.
		if text, err := os.ReadFile(filepath.Join(folder, "LICENSE")); err == nil && name != "" {
			out = fmt.Appendf(out, "==== %s ====\n\n%s\n", name, text)
		}
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		out = fmt.Appendf(out, "==== Bundled libraries ====\n\n%s\n", text)
	}
	return out, nil
}
