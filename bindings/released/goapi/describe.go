package main

import (
	"go/types"
	"maps"
	"slices"
	"strings"
)

// record maps each name to its description.
type record map[string]string

// describer calls each of the module's types by the first released name that leads to it,
// wherever it is now defined, so a type that moves and leaves an alias reads the same.
type describer struct {
	module   *module
	released record // nil: every name counts
	found    record
	names    map[*types.TypeName]string
	hidden   []*types.Named // the types that have no importable name, in the order met
}

// describe returns the module's interface. Given a released record, it leaves out what is newer.
func describe(m *module, released record) record {
	d := &describer{module: m, released: released, found: record{}, names: map[*types.TypeName]string{}}
	d.add("module", func() string { return m.path })

	objects := map[string]types.Object{}
	for _, pkg := range m.packages {
		path := strings.TrimPrefix(pkg.Path(), m.path+"/")
		d.add(path, func() string { return "package " + pkg.Name() })
		for _, name := range pkg.Scope().Names() {
			object := pkg.Scope().Lookup(name)
			if object.Exported() && d.counts(path+"."+name) {
				objects[path+"."+name] = object
			}
		}
	}
	names := slices.Sorted(maps.Keys(objects))
	for _, name := range names {
		d.claim(name, objects[name])
	}
	for _, name := range names {
		d.object(name, objects[name])
	}
	// A caller cannot name an internal type, but can hold one and use its members. The list grows meanwhile.
	for i := 0; i < len(d.hidden); i++ {
		d.definition(d.names[d.hidden[i].Obj()], d.hidden[i])
	}
	return d.found
}

func (d *describer) counts(name string) bool {
	_, released := d.released[name]
	return released || d.released == nil
}

// add describes only the names that count, as describing one may number hidden types.
func (d *describer) add(name string, description func() string) {
	if d.counts(name) {
		d.found[name] = description()
	}
}

func (d *describer) owns(t *types.Named) bool {
	pkg := t.Obj().Pkg()
	return pkg != nil && strings.HasPrefix(pkg.Path()+"/", d.module.path+"/")
}

// claim gives the name to the type that the object declares or stands for, unless it has one.
func (d *describer) claim(name string, object types.Object) {
	_, isType := object.(*types.TypeName)
	t, isNamed := types.Unalias(object.Type()).(*types.Named)
	if isType && isNamed && d.owns(t) && d.names[t.Obj()] == "" {
		d.names[t.Obj()] = name
	}
}

func (d *describer) object(name string, object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		d.found[name] = "const " + d.format(object.Type()) + " = " + object.Val().ExactString()
	case *types.Var:
		d.found[name] = "var " + d.format(object.Type())
	case *types.Func:
		d.found[name] = d.format(object.Type())
	case *types.TypeName:
		t, isNamed := types.Unalias(object.Type()).(*types.Named)
		if isNamed && d.names[t.Obj()] == name {
			d.definition(name, t.Origin())
		} else {
			d.found[name] = "type = " + d.format(object.Type())
		}
	}
}

// definition describes a defined type with its fields and methods, promoted ones included.
func (d *describer) definition(name string, t *types.Named) {
	structure, isStruct := t.Underlying().(*types.Struct)
	d.add(name, func() string {
		if isStruct {
			return "type" + d.typeParameters(t.TypeParams()) + " struct"
		}
		return "type" + d.typeParameters(t.TypeParams()) + " " + d.format(t.Underlying())
	})
	if isStruct {
		if types.Comparable(t) {
			d.add(name+" ==", func() string { return "comparable" })
		}
		d.fields(name, t, structure)
	}
	d.methods(name, t)
	d.methods("(*"+name+")", types.NewPointer(t))
}

func (d *describer) fields(name string, t *types.Named, structure *types.Struct) {
	candidates := map[string]bool{}
	collectFields(structure, candidates, map[*types.Struct]bool{})
	for _, selector := range slices.Sorted(maps.Keys(candidates)) {
		object, path, _ := types.LookupFieldOrMethod(t, true, nil, selector)
		field, isField := object.(*types.Var)
		if !isField {
			continue // ambiguous, or shadowed by a method
		}
		d.add(name+"."+selector, func() string { return "field " + d.format(field.Type()) })
		// A composite literal cannot set a promoted field.
		if len(path) == 1 {
			d.add(name+"{"+selector+"}", func() string { return "key of a literal" })
		}
	}
}

// collectFields adds the exported names of a struct's fields, and of those of the structs it embeds.
func collectFields(structure *types.Struct, names map[string]bool, seen map[*types.Struct]bool) {
	seen[structure] = true
	for field := range structure.Fields() {
		if field.Exported() {
			names[field.Name()] = true
		}
		t := field.Type().Underlying()
		if pointer, ok := t.(*types.Pointer); ok {
			t = pointer.Elem().Underlying()
		}
		inner, isStruct := t.(*types.Struct)
		if field.Embedded() && isStruct && !seen[inner] {
			collectFields(inner, names, seen)
		}
	}
}

func (d *describer) methods(receiver string, t types.Type) {
	for method := range types.NewMethodSet(t).Methods() {
		if method.Obj().Exported() {
			d.add(receiver+"."+method.Obj().Name(), func() string { return d.format(method.Type()) })
		}
	}
}
