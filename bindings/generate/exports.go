package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// goType returns the type that capi must give a parameter.
func (v variable) goType() string {
	switch v.Kind {
	case "handle":
		return "handle"
	case "output":
		return "*handle"
	}
	bare := strings.TrimPrefix(v.cType, "const ")
	return strings.Repeat("*", strings.Count(bare, "*")) + "C." + strings.TrimRight(bare, " *")
}

// checkExports compares each ssk_core_x in capi with the header's ssk_x.
func checkExports(a *api, directory string) error {
	paths, err := filepath.Glob(filepath.Join(directory, "*.go"))
	if err != nil {
		return err
	}
	exports := map[string][]string{}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, node := range file.Decls {
			if function, ok := node.(*ast.FuncDecl); ok && strings.HasPrefix(function.Name.Name, "ssk_core_") {
				exports[strings.TrimPrefix(function.Name.Name, "ssk_core_")] = parameterTypes(function)
			}
		}
	}
	for _, call := range a.Calls {
		var want []string
		for _, v := range call.Variables {
			want = append(want, v.goType())
		}
		if !slices.Equal(exports[call.Name], want) {
			return fmt.Errorf("ssk_%s needs the export ssk_core_%[1]s%v in capi, found %v", call.Name, want,
				exports[call.Name])
		}
		delete(exports, call.Name)
	}
	for name := range exports {
		return fmt.Errorf("capi exports ssk_core_%s, which no header included by specsketch.h declares", name)
	}
	return nil
}

func parameterTypes(function *ast.FuncDecl) (list []string) {
	for _, field := range function.Type.Params.List {
		for range field.Names {
			list = append(list, types.ExprString(field.Type))
		}
	}
	return list
}
