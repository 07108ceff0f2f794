package main

import (
	"fmt"
	"strings"
)

const cppOpening = `#ifndef SPECSKETCH_CALLS_HPP
#define SPECSKETCH_CALLS_HPP

#include <tuple>
#include <utility>

#include "invoke.hpp"

namespace specsketch {

`

// className turns sparsify_options into SparsifyOptions.
func className(name string) string {
	words := strings.Split(name, "_")
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}

// cppCalls writes specsketch/calls.hpp.
func cppCalls(a *api) []byte {
	out := []byte(banner + cppOpening)
	for _, name := range a.handles {
		if name != "result" {
			out = fmt.Appendf(out, "using %s = Handle<ssk_%s, ssk_%[2]s_free>;\n", className(name), name)
		}
	}
	out = append(out, '\n')
	for _, options := range a.Options {
		out = fmt.Appendf(out, "using %s = Options<ssk_%s, ssk_%[2]s_init>;\n", className(options.Name), options.Name)
	}
	for _, call := range a.Calls {
		if call.generic() {
			out = append(out, cppFunction(call)...)
		}
	}
	return append(out, "\n}  // namespace specsketch\n\n#endif\n"...)
}

// inCpp returns an input's declaration in C++, and the expression that passes it to C.
func (v variable) inCpp() (declaration, argument string) {
	switch v.Kind {
	case "text":
		return "const std::string &" + v.Name, v.Name + ".c_str()"
	case "vector", "matrix":
		return "const " + className(v.Kind) + " &" + v.Name, v.Name + ".get()"
	case "function":
		return "const Function &" + v.Name, "invocation.lend(" + v.Name + ")"
	case "options":
		return "const " + className(v.Target) + " &" + v.Name, "&" + v.Name
	case "handle":
		declaration = className(v.Target) + " &" + v.Name
		if strings.HasPrefix(v.cType, "const ") {
			declaration = "const " + declaration
		}
		return declaration, v.Name + ".get()"
	case "call":
		return "const Call &" + v.Name, "invocation.get()"
	}
	return v.cType + " " + v.Name, v.Name
}

func cppFunction(call declaration) string {
	var parameters, arguments, classes, owners []string
	var pointers string
	required := 0
	for _, v := range call.Variables {
		if v.Kind == "output" {
			pointers += fmt.Sprintf("  ssk_%s *%s;\n", v.Target, v.Name)
			arguments, classes = append(arguments, "&"+v.Name), append(classes, className(v.Target))
			owners = append(owners, className(v.Target)+"("+v.Name+")")
			continue
		}
		parameter, argument := v.inCpp()
		parameters, arguments = append(parameters, parameter), append(arguments, argument)
		if v.Kind != "options" && v.Kind != "call" {
			required = len(parameters)
		}
	}
	for i := required; i < len(parameters); i++ {
		parameters[i] += " = {}"
	}
	// The outputs get their owners before anything can throw.
	returned, adopt, give := "void", "", ""
	if len(classes) > 0 {
		returned, give = classes[0], "  return outputs;\n"
		if len(classes) > 1 {
			returned = "std::tuple<" + strings.Join(classes, ", ") + ">"
		}
		adopt = fmt.Sprintf("  %s outputs{%s};\n", returned, strings.Join(owners, ", "))
	}
	return fmt.Sprintf("\ninline %s %s(%s) {\n  detail::Invocation invocation(call);\n%s  ssk_status status = "+
		"ssk_%[2]s(%[5]s);\n%s  invocation.finish(status);\n%s}\n",
		returned, call.Name, strings.Join(parameters, ", "), pointers, strings.Join(arguments, ", "), adopt, give)
}
