package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

const banner = "/* Generated from the public headers by bindings/generate. Do not edit. */\n"

// entryPoints lists every call for the loader, and gives it the JSON interface.
func entryPoints(a *api) []byte {
	out := []byte(banner)
	for _, call := range a.Calls {
		var parameters, arguments []string
		context, clearOutputs := "NULL", ""
		for _, v := range call.Variables {
			parameters, arguments = append(parameters, v.cType+" "+v.Name), append(arguments, v.Name)
			switch v.Kind {
			case "call":
				context = v.Name
			case "output":
				clearOutputs += fmt.Sprintf("if (%s) *%[1]s = NULL;", v.Name)
			}
		}
		prologue := clearOutputs
		if strings.HasSuffix(call.Name, "_free") {
			prologue = fmt.Sprintf("if (!%s) return SSK_OK; if (!is_loaded()) return SSK_BAD_HANDLE;", arguments[0])
		}
		out = fmt.Appendf(out, "ENTRY(%s, (%s), (%s), %s, %s)\n",
			call.Name, strings.Join(parameters, ", "), strings.Join(arguments, ", "), context, prologue)
	}
	generic := api{Options: a.Options, Calls: slices.DeleteFunc(slices.Clone(a.Calls),
		func(d declaration) bool { return !d.generic() })}
	description, _ := json.Marshal(generic) // strings and slices always encode
	return fmt.Appendf(out, "INTERFACE(%q)\n", description)
}

// callTables describes the generic calls to R's marshaller (see r/src/tables.h).
func callTables(a *api) []byte {
	out := []byte(banner)
	for _, name := range a.handles {
		out = fmt.Appendf(out, "HANDLE(%s)\n", name)
	}
	for _, options := range a.Options {
		out = fmt.Appendf(out, "OPTIONS(%s", options.Name)
		for _, v := range options.Variables {
			out = fmt.Appendf(out, ",\n  {%q, KIND_%s, offsetof(ssk_%s, %[1]s), NULL, NULL}", v.Name, strings.ToUpper(v.Kind),
				options.Name)
		}
		out = append(out, ")\n"...)
	}
	table := "static const routine routines[] = {\n"
	for _, call := range a.Calls {
		if !call.generic() {
			continue
		}
		var arguments, parameters []string
		for i, v := range call.Variables {
			member, options, handle := "pointer", "NULL", "NULL"
			switch v.Kind {
			case "integer", "number", "flag":
				member = v.Kind
			case "options":
				options = "&" + v.Target + "_type"
			case "handle", "output":
				handle = "&" + v.Target + "_type"
			}
			arguments = append(arguments, fmt.Sprintf("a[%d].%s", i, member))
			parameters = append(parameters, fmt.Sprintf("{%q, KIND_%s, 0, %s, %s}", v.Name, strings.ToUpper(v.Kind), options,
				handle))
		}
		out = fmt.Appendf(out, "ROUTINE(%s, (%s),\n  %s)\n", call.Name, strings.Join(arguments, ", "),
			strings.Join(parameters, ",\n  "))
		table += fmt.Sprintf("  {%q, call_%[1]s, parameters_of_%[1]s},\n", call.Name)
	}
	return append(out, table+"  {NULL, NULL, NULL}};\n"...)
}
