package main

import (
	"bytes"
	"flag"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the C++ header")

// The C++ header is kept in the repository, so that include/ is complete without a build.
func TestTheCppHeaderCoversEveryCall(t *testing.T) {
	const path = "../../include/specsketch/calls.hpp"
	a, err := readHeaders("../../include")
	if err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile(path, cppCalls(a), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if kept, _ := os.ReadFile(path); !bytes.Equal(kept, cppCalls(a)) {
		t.Error("calls.hpp is stale: go test ./bindings/generate -update")
	}
	for _, call := range a.Calls {
		byType := strings.HasSuffix(call.Name, "_init") || strings.HasSuffix(call.Name, "_free") ||
			strings.HasPrefix(call.Name, "result_")
		if !call.generic() && !byType {
			t.Errorf("ssk_%s has a parameter that the bindings cannot pass", call.Name)
		}
	}
}

func TestAnExportThatDiffersFromItsDeclarationIsRefused(t *testing.T) {
	a, err := readHeaders("../../include")
	if err != nil {
		t.Fatal(err)
	}
	if err := checkExports(a, "../../capi"); err != nil {
		t.Fatal(err)
	}
	a.Calls[0].Variables[0].cType, a.Calls[0].Variables[0].Kind = "float", ""
	if checkExports(a, "../../capi") == nil {
		t.Error("a changed parameter went unnoticed")
	}
}
