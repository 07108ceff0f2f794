package gokernels

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

type place struct{ row, column int }

const sharedColumn = 3

// places reads the table of packages in the manual.
func places(t *testing.T) map[string]place {
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "| graphs |")
	table, _, _ = strings.Cut(table, "\n\n")
	found, quoted := map[string]place{}, regexp.MustCompile("`([^`]+)`")
	for row, line := range strings.Split(table, "\n") {
		for column, cell := range strings.Split(line, "|")[1:] {
			for _, name := range quoted.FindAllStringSubmatch(cell, -1) {
				found[name[1]] = place{row, column}
			}
		}
	}
	return found
}

func TestImportsFollowThePicture(t *testing.T) {
	drawn, seen := places(t), 0
	err := filepath.WalkDir(".", func(folder string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || folder == "." || folder == "internal/fixtures" {
			return err
		}
		p, err := build.ImportDir(folder, 0)
		if _, empty := err.(*build.NoGoError); empty {
			return nil
		}
		seen++
		own, ok := drawn[strings.TrimPrefix(folder, "internal/")]
		if !ok || p.Doc == "" || !slices.Contains(p.GoFiles, "doc.go") && len(p.GoFiles) > 1 {
			t.Errorf("%s needs a place in the picture, and a doc.go", folder)
		}
		for _, path := range p.Imports {
			name, ours := strings.CutPrefix(path, "specsketch/gokernels/")
			other := drawn[strings.TrimPrefix(name, "internal/")]
			if ours && (other.row <= own.row || other.column != own.column && other.column != sharedColumn) {
				t.Errorf("%s imports %s, which is not below it", folder, name)
			}
		}
		return err
	})
	if err != nil || seen != len(drawn) {
		t.Errorf("the picture has %d packages, and the tree %d (%v)", len(drawn), seen, err)
	}
}
