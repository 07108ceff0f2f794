package main

import (
	"fmt"
	"go/types"
	"strings"
)

// format writes a type without what a caller cannot tell apart: aliases, and the names of parameters.
func (d *describer) format(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.Named:
		return d.named(t)
	case *types.TypeParam:
		return fmt.Sprintf("T%d", t.Index())
	case *types.Pointer:
		return "*" + d.format(t.Elem())
	case *types.Slice:
		return "[]" + d.format(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), d.format(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", d.format(t.Key()), d.format(t.Elem()))
	case *types.Chan:
		prefix := map[types.ChanDir]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}
		return prefix[t.Dir()] + " " + d.format(t.Elem())
	case *types.Signature:
		return d.signature(t)
	case *types.Struct:
		return "struct{" + join(t.NumFields(), "; ", func(i int) string { return d.member(t.Field(i)) }) + "}"
	case *types.Interface:
		if !t.IsMethodSet() {
			return "interface{" + join(t.NumEmbeddeds(), "; ", func(i int) string {
				return d.format(t.EmbeddedType(i))
			}) + "}"
		}
		// All of the methods, as one more would break a caller's implementation.
		return "interface{" + join(t.NumMethods(), "; ", func(i int) string { return d.member(t.Method(i)) }) + "}"
	case *types.Union:
		return join(t.Len(), " | ", func(i int) string {
			if t.Term(i).Tilde() {
				return "~" + d.format(t.Term(i).Type())
			}
			return d.format(t.Term(i).Type())
		})
	}
	panic(fmt.Sprintf("cannot describe the type %v", t))
}

func (d *describer) named(t *types.Named) string {
	name := d.names[t.Obj()]
	switch {
	case t.Obj().Pkg() == nil:
		name = t.Obj().Name()
	case !d.owns(t):
		name = t.Obj().Pkg().Path() + "." + t.Obj().Name()
	case name == "":
		// A number, so that an internal type is free to move and to change its name.
		d.hidden = append(d.hidden, t.Origin())
		name = fmt.Sprintf("hidden%d", len(d.hidden))
		d.names[t.Obj()] = name
	}
	arguments := t.TypeArgs()
	if arguments.Len() == 0 {
		return name
	}
	return name + "[" + join(arguments.Len(), ", ", func(i int) string { return d.format(arguments.At(i)) }) + "]"
}

func (d *describer) signature(t *types.Signature) string {
	tuple := func(variables *types.Tuple) string {
		return join(variables.Len(), ", ", func(i int) string { return d.format(variables.At(i).Type()) })
	}
	parameters := tuple(t.Params())
	if t.Variadic() {
		parameters += "..."
	}
	text := "func" + d.typeParameters(t.TypeParams()) + "(" + parameters + ")"
	if t.Results().Len() == 0 {
		return text
	}
	return text + " (" + tuple(t.Results()) + ")"
}

func (d *describer) typeParameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	return "[" + join(list.Len(), ", ", func(i int) string { return d.format(list.At(i).Constraint()) }) + "]"
}

func (d *describer) member(object types.Object) string {
	return object.Name() + " " + d.format(object.Type())
}

func join(n int, separator string, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return strings.Join(items, separator)
}
