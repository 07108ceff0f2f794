package main

// #include "bridge.h"
import "C"

import (
	"reflect"
	"runtime"
	"strings"
	"unicode"
	"unsafe"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// record is an ssk_result: views of a kernel's arrays, pinned until it is freed.
type record struct {
	fields []C.ssk_field
	pins   runtime.Pinner
}

// Release unpins the arrays.
func (rec *record) Release() { rec.pins.Unpin() }

// giveResult hands the caller the exported fields of a struct, named in snake
// case. Embedded structs are flattened, and nil pointers and slices and zero
// matrices are left out. The tag ssk:"-" hides a field, and ssk:"index" counts
// an []int32 or []int from the caller's base, leaving negative marks as they are.
func (r *request) giveResult(slot *handle, result any) {
	rec := &record{}
	r.give(slot, rec)
	rec.addStruct(reflect.Indirect(reflect.ValueOf(result)), r.base)
	if len(rec.fields) > 0 {
		rec.pins.Pin(&rec.fields[0])
	}
}

func (rec *record) addStruct(result reflect.Value, base int) {
	for i := range result.NumField() {
		member, value := result.Type().Field(i), result.Field(i)
		for value.Kind() == reflect.Pointer || value.Kind() == reflect.Interface {
			value = value.Elem()
		}
		switch tag := member.Tag.Get("ssk"); {
		case !member.IsExported() || tag == "-" || !value.IsValid() || value.Kind() == reflect.Slice && value.IsNil():
		case member.Anonymous:
			rec.addStruct(value, base)
		case tag == "index" && value.Type().Elem().Kind() == reflect.Int32:
			rec.add(member.Name, rebase(value.Interface().([]int32), base))
		case tag == "index":
			rec.add(member.Name, rebase(value.Interface().([]int), base))
		default:
			rec.add(member.Name, value.Interface())
		}
	}
}

func (rec *record) add(name string, value any) {
	field := C.ssk_field{name: intern(snakeCase(name)), dimensions: 1, cols: 1}
	switch value.(type) {
	case float64, int, int64, bool, string:
		list := reflect.MakeSlice(reflect.SliceOf(reflect.TypeOf(value)), 0, 1)
		value, field.dimensions = reflect.Append(list, reflect.ValueOf(value)).Interface(), 0
	}
	switch value := value.(type) {
	case []float64:
		field.values = lend(&rec.pins, value, C.SSK_FLOAT64)
	case []int:
		field.values = lend(&rec.pins, value, C.SSK_INT64)
	case []int64:
		field.values = lend(&rec.pins, value, C.SSK_INT64)
	case []int32:
		field.values = lend(&rec.pins, value, C.SSK_INT32)
	case []byte:
		field.values = lend(&rec.pins, value, C.SSK_UINT8)
	case []bool:
		field.values = lend(&rec.pins, value, C.SSK_BOOL)
	case []string:
		var bytes []byte
		for _, text := range value {
			bytes = append(append(bytes, text...), 0)
		}
		field.values, field.rows = lend(&rec.pins, bytes, C.SSK_TEXT), C.int64_t(len(value))
	case dense.Matrix:
		if value.Stride == 0 {
			return
		}
		field.values, field.dimensions = lend(&rec.pins, compact(value), C.SSK_FLOAT64), 2
		field.rows, field.cols = C.int64_t(value.Rows), C.int64_t(value.Cols)
	default:
		check(fault.New(fault.Internal, "the result field %s has the unsupported type %T", name, value))
	}
	if field.dimensions < 2 && field.values._type != C.SSK_TEXT {
		field.rows = field.values.length
	}
	rec.fields = append(rec.fields, field)
}

func lend[T any](pins *runtime.Pinner, values []T, code C.ssk_type) C.ssk_vector {
	if len(values) == 0 {
		return C.ssk_vector{_type: code}
	}
	pins.Pin(&values[0])
	return C.ssk_vector{data: unsafe.Pointer(&values[0]), length: C.int64_t(len(values)), _type: code}
}

func compact(a dense.Matrix) []float64 {
	if a.Stride != a.Cols {
		a = dense.Clone(a)
	}
	return a.Data[:a.Rows*a.Cols]
}

func rebase[T int | int32](indices []T, base int) []T {
	if base == 0 {
		return indices
	}
	shifted := job.Make[T](len(indices))
	for i, index := range indices {
		if shifted[i] = index; index >= 0 {
			shifted[i] += T(base)
		}
	}
	return shifted
}

// snakeCase turns NNodes into n_nodes, and BLAS into blas.
func snakeCase(name string) string {
	var out strings.Builder
	for i, letter := range name {
		if i > 0 && unicode.IsUpper(letter) && (unicode.IsLower(rune(name[i-1])) ||
			i+1 < len(name) && unicode.IsLower(rune(name[i+1]))) {
			out.WriteByte('_')
		}
		out.WriteRune(unicode.ToLower(letter))
	}
	return out.String()
}
