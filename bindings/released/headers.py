"""Turns a release's headers into programs that pass only while those declarations hold."""

import re
from collections.abc import Iterator
from pathlib import Path

BANNER = "/* Generated from the headers of a release by record.py. Do not edit. */"

C_MACROS = r"""
#include <stdio.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define HOLDS(claim) _Static_assert(claim, #claim)
#define HAS_TYPE(value, type) HOLDS(__builtin_types_compatible_p(__typeof__(value), type))
#define FIELD(type, name)                                                   \
  HOLDS(offsetof(type, name) == offsetof(struct released_##type, name));    \
  HAS_TYPE(&((type *)0)->name, __typeof__(&((struct released_##type *)0)->name))
/* Storing the address makes the linker and the loader look for the symbol. */
#define FUNCTION(result, name, parameters) \
  HAS_TYPE(name, result parameters);       \
  __typeof__(name) *released_##name = name
/* A field that was slipped into padding moves no offset, but shifts a list of initializers. */
#define IN_ORDER(type, last, ...)                           \
  do {                                                      \
    struct released_##type old;                             \
    memset(&old, 1, sizeof old);                            \
    type now = {__VA_ARGS__};                               \
    if (memcmp(&now.last, &old.last, sizeof old.last)) {    \
      puts(#type " has a new field before its end");        \
      return 1;                                             \
    }                                                       \
  } while (0)
"""

CPP_PREAMBLE = """
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

using namespace specsketch;
using std::declval;
using std::is_same_v;

// Arguments for the templates, under the names of their parameters.
using T = double;
using Array = std::vector<double>;
using Object = ssk_graph;
constexpr auto destroy = ssk_graph_free;
using Struct = ssk_graph_options;
constexpr auto init = ssk_graph_options_init;
"""


def _read(include: Path, pattern: str) -> tuple[list[str], str]:
    """Return the lines that include some headers, and their text without comments."""
    paths = sorted(include.rglob(pattern))
    text = "\n".join(path.read_text() for path in paths)
    text = re.sub(r"(?s)namespace detail \{.*?// namespace detail", "", text)
    includes = [f"#include <{path.relative_to(include)}>" for path in paths]
    return includes, re.sub(r"(?s) */\*.*?\*/| *//[^\n]*", "", text)


def _squeeze(text: str) -> str:
    return " ".join(text.split())


def c_program(include: Path) -> str:
    """Return the check of the C headers in a folder."""
    includes, text = _read(include, "*.h")
    lines = [BANNER, *includes, C_MACROS]
    for name, value in dict(re.findall(r"(?m)^#define (SSK_\w+) (.+)", text)).items():
        if name in ("SSK_API", "SSK_VERSION"):  # their values are free to change
            lines += [f"#ifndef {name}", f"#error {name} is gone", "#endif"]
        else:
            lines.append(f"HOLDS({name} == ({value}));")
    for body, name in re.findall(r"typedef enum \w+ \{([^}]*)\} (\w+);", text):
        lines.append(f"\nHOLDS(sizeof({name}) == sizeof(int));")
        for member in body.split(","):
            constant, value = member.split("=")
            lines.append(f"HOLDS({constant.strip()} == {value.strip()});")
    lines.append("")
    for name in re.findall(r"typedef struct (\w+) \1;", text):
        lines.append(f"HAS_TYPE(({name} *)0, struct {name} *);")
    for result, name, parameters in re.findall(r"typedef (\w+) \(\*(\w+)\)(\([^)]*\));", text):
        lines.append(f"HAS_TYPE(({name})0, {result} (*){_squeeze(parameters)});")

    main = ["", "int main(void) {"]
    for body, name in re.findall(r"typedef struct \w+ \{([^}]*)\} (\w+);", text):
        fields = _field_names(body)
        lines.append(f"\nstruct released_{name} {{{body}}};")
        lines += [f"FIELD({name}, {field});" for field in fields]
        if name.endswith("_options"):
            values = ", ".join(f"old.{field}" for field in fields)
            main.append(f"  IN_ORDER({name}, {fields[-1]}, {values});")
        else:
            lines.append(f"HOLDS(sizeof({name}) == sizeof(struct released_{name}));")

    lines.append("")
    function = r"(?m)^(?:SSK_API|static inline)\s+([\w\s*]+?)\s*\b(ssk_\w+)(\([^)]*\))"
    functions = re.findall(function, text)
    _check_count(functions, r"(?m)^(?:SSK_API|static inline)\b", text)
    for result, name, parameters in functions:
        lines.append(f"FUNCTION({result}, {name}, {_squeeze(parameters)});")
    return "\n".join([*lines, *main, "  return 0;", "}", ""])


def _check_count(found: list[tuple[str, ...]], start: str, text: str) -> None:
    if len(found) != len(re.findall(start, text)):
        raise ValueError(f"cannot read every declaration that matches {start}")


def _field_names(body: str) -> list[str]:
    body = re.sub(r"\(\*(\w+)\)\([^)]*\)", r"\1", body)  # a pointer to a function
    return re.findall(r"(\w+)(?:\[\d+\])?\s*[,;]", body)


def cpp_program(include: Path) -> str:
    """Return the check of the C++ headers in a folder."""
    includes, text = _read(include, "*.hpp")
    claims = [
        f"is_same_v<{name}, {target}>"
        for name, target in re.findall(r"(?m)^using (\w+) = (.+);", text)
    ]
    classes = r"(?ms)^(?:template <([^\n]*)>\n)?(class|struct) (\w+)([^{]*)\{(.*?)^\};"
    for template, keyword, name, base, body in re.findall(classes, text):
        arguments = ", ".join(parameter.split()[-1] for parameter in _split(template))
        cls = f"{name}<{arguments}>" if template else name
        if base.strip():
            claims.append(f"std::is_convertible_v<{cls} *, {base.split(':', 1)[1].strip()} *>")
        if keyword == "class":
            body = body.partition(" public:")[2]
        claims += _member_claims(name, cls, body.partition(" private:")[0])
    functions = re.findall(r"(?m)^inline (.+?) (\w+)\((.*)\) \{$", text)
    _check_count(functions, r"(?m)^inline\b", text)
    for result, name, parameters in functions:
        claims += _call_claims(result, f"specsketch::{name}", parameters)
    lines = [f"static_assert({claim.replace('public ', '')});" for claim in claims]
    return "\n".join([BANNER, *includes, CPP_PREAMBLE, *lines, "", "int main() {}", ""])


def _member_claims(name: str, cls: str, public: str) -> Iterator[str]:
    for parameters in re.findall(rf"(?m)^  (?:explicit )?{name}\(([^)]*)\)", public):
        for types in _argument_lists(parameters):
            yield f"std::is_constructible_v<{', '.join([cls, *types])}>"
    method = r"(?m)^  (?!explicit)(static )?(\w[\w:<> ]*[ *])(\w+)\(([^)]*)\)( const)?[\w ]* \{"
    for static, result, member, parameters, const in re.findall(method, public):
        owner = f"{cls}::" if static else f"declval<{cls}{const} &>()."
        yield from _call_claims(result.strip(), owner + member, parameters)
    for field_type, field in re.findall(r"(?m)^  (\w+|std::\w+<.*>) (\w+) = ", public):
        yield f"is_same_v<decltype({cls}::{field}), {field_type}>"


def _call_claims(result: str, function: str, parameters: str) -> Iterator[str]:
    """Check calls, and not addresses, so that a function may gain a parameter with a default."""
    for types in _argument_lists(parameters):
        arguments = ", ".join(f"declval<{argument}>()" for argument in types)
        yield f"is_same_v<decltype({function}({arguments})), {result}>"


def _argument_lists(parameters: str) -> Iterator[list[str]]:
    """Yield the types of the required parameters, and then of all if some have defaults."""
    declared = _split(parameters)
    types = [re.sub(r"\s*\w+( = .*)?$", "", parameter) for parameter in declared]
    required = sum("=" not in parameter for parameter in declared)
    yield types[:required]
    if required < len(types):
        yield types


def _split(parameters: str) -> list[str]:
    return [parameter.strip() for parameter in parameters.split(",") if parameter.strip()]
