"""The public C++ interface, read from the headers by libclang.

`Headers.listing` describes it as a set of lines, written so that an addition to the interface only
adds lines. `Headers.calls` writes a program that uses every function, which shows what a listing
cannot: that a call is not ambiguous, and that the function has a definition.
"""

import ctypes
import os
import re
import subprocess
from pathlib import Path

import pytest

# These constants must stay, but their values may change: the version of a format, a limit on size,
# and the set of flags that mean "no answer".
FREE_VALUES = r".*_format|most_.*|no_answer"
# What callers can do with a class, although no declaration says so: the standard trait, Clang's
# name for it, and its arguments.
TRAITS = [
    ("is_aggregate_v", "__is_aggregate", "{0}"),
    ("is_constructible_v", "__is_constructible", "{0}"),
    ("is_constructible_v", "__is_constructible", "{0}, const {0}&"),
    ("is_constructible_v", "__is_constructible", "{0}, {0}&&"),
    ("is_constructible_v", "__is_constructible", "{0}, const char*"),
    ("is_constructible_v", "__is_constructible", "{0}, std::string"),
    ("is_assignable_v", "__is_assignable", "{0}&, const {0}&"),
    ("is_assignable_v", "__is_assignable", "{0}&, {0}&&"),
]
CLASSES = "CLASS_DECL", "STRUCT_DECL"
FUNCTIONS = "FUNCTION_DECL", "CXX_METHOD", "CONSTRUCTOR", "CONVERSION_FUNCTION"
ALIASES = "TYPE_ALIAS_DECL", "TYPEDEF_DECL"


def libclang():
    return pytest.importorskip("clang.cindex", reason="python3-clang is not installed")


def include_flags(folder):
    eigen = subprocess.check_output(["pkg-config", "--cflags", "eigen3"], text=True)
    return ["-std=c++20", f"-I{folder}", *eigen.split(), *os.environ.get("CPPFLAGS", "").split()]


def spelled(type_):
    """A type with its aliases resolved, and without two defaults that Clang prints at times."""
    text = type_.get_canonical().spelling
    text = re.sub(r"(Eigen::Matrix<\w+, -?\d+, -?\d+), 0(, -?\d+, -?\d+)?>", r"\1>", text)
    return re.sub(r", (18446744073709551615(UL)?|-1)>", ">", text) if "span<" in text else text


def name_of(cursor):
    parent = cursor.semantic_parent
    is_top = parent.kind.name == "TRANSLATION_UNIT"
    return cursor.spelling if is_top else f"{name_of(parent)}::{cursor.spelling}"


def value_of(cursor):
    """The number that initialises a variable or a parameter, or None if it is not a number."""
    library = libclang().conf.lib

    def call(name, returns, argument):
        return ctypes.CFUNCTYPE(returns, type(argument))((name, library))(argument)

    result = ctypes.c_void_p(call("clang_Cursor_Evaluate", ctypes.c_void_p, cursor))
    if not result:
        return None
    readers = {1: ("getAsLongLong", ctypes.c_longlong), 2: ("getAsDouble", ctypes.c_double)}
    reader = readers.get(call("clang_EvalResult_getKind", ctypes.c_int, result))
    value = reader and call(f"clang_EvalResult_{reader[0]}", reader[1], result)
    call("clang_EvalResult_dispose", None, result)
    return value


def is_callable(cursor):
    """Whether it is a function that has not been deleted."""
    return cursor.kind.name in FUNCTIONS and cursor.availability.name != "NOT_AVAILABLE"


def public_declarations(scope):
    for cursor in scope.get_children():
        kind = cursor.kind.name
        if kind == "NAMESPACE":
            is_top = scope.kind.name == "TRANSLATION_UNIT"
            if cursor.spelling == "attitude" if is_top else cursor.spelling != "detail":
                yield from public_declarations(cursor)
        elif kind == "FRIEND_DECL":
            yield from (f for f in cursor.get_children() if is_callable(f))
        elif scope.kind.name == "TRANSLATION_UNIT" or not cursor.kind.is_declaration():
            continue
        elif cursor.access_specifier.name in ("PRIVATE", "PROTECTED"):
            continue
        elif kind in CLASSES:
            if cursor.is_definition():
                yield cursor
                yield from public_declarations(cursor)
        elif kind not in ("CXX_ACCESS_SPEC_DECL", "USING_DECLARATION", "STATIC_ASSERT"):
            if kind not in FUNCTIONS or is_callable(cursor):
                yield cursor


def bases_of(cursor):
    for base in cursor.get_children():
        if base.kind.name == "CXX_BASE_SPECIFIER" and base.access_specifier.name == "PUBLIC":
            yield spelled(base.type)
            yield from bases_of(base.type.get_canonical().get_declaration())


def argument_lists(function):
    """The types of the arguments in each call that the default arguments allow."""
    types = [spelled(type_) for type_ in function.type.get_canonical().argument_types()]
    required = sum(
        all(token.spelling != "=" for token in parameter.get_tokens())
        for parameter in function.get_arguments()
    )
    return [types[:count] for count in range(required, len(types) + 1)]


def function_facts(function):
    name = name_of(function)
    before_name = {
        token.spelling
        for token in function.get_tokens()
        if token.location.offset < function.location.offset
    }
    is_constructor = function.kind.name == "CONSTRUCTOR"
    qualifiers = " const" * function.is_const_method() + " static" * function.is_static_method()
    qualifiers += {"LVALUE": " &", "RVALUE": " &&"}.get(function.type.get_ref_qualifier().name, "")
    result = "" if is_constructor else f" -> {spelled(function.result_type)}"
    parameters = list(function.get_arguments())
    for types in argument_lists(function):
        call = f"{name}({', '.join(types)}){qualifiers}"
        yield f"function {call}{result}"
        if "constexpr" in before_name:
            yield f"constexpr {call}"
        if function.exception_specification_kind.name == "BASIC_NOEXCEPT":
            yield f"noexcept {call}"
        if is_constructor and "explicit" not in before_name:
            yield f"implicit {call}"
        if len(types) < len(parameters) and (value := value_of(parameters[len(types)])) is not None:
            yield f"default {call} continues with {value}"


def facts(cursor):
    kind, name = cursor.kind.name, name_of(cursor)
    if kind in FUNCTIONS:
        yield from function_facts(cursor)
    elif kind in CLASSES:
        yield f"class {name}"
        yield from (f"base {name} : {base}" for base in bases_of(cursor))
    elif kind == "FIELD_DECL":
        fields = [field.spelling for field in cursor.semantic_parent.type.get_fields()]
        yield f"field {name} is number {fields.index(cursor.spelling) + 1}: {spelled(cursor.type)}"
    elif kind == "ENUM_DECL":
        yield f"enum{' class' * cursor.is_scoped_enum()} {name} : {spelled(cursor.enum_type)}"
        for item in cursor.get_children():
            if item.kind.name == "ENUM_CONSTANT_DECL":
                yield f"enumerator {name_of(item)} = {item.enum_value}"
    elif kind == "VAR_DECL":
        yield f"constant {name}: {spelled(cursor.type)}"
        if not re.fullmatch(FREE_VALUES, cursor.spelling) and value_of(cursor) is not None:
            yield f"value {name} = {value_of(cursor)}"
    elif kind in ALIASES:
        yield f"alias {name} = {spelled(cursor.underlying_typedef_type)}"
    else:
        # Of a template, for example, only the name is held.
        yield f"{kind.lower()} {name}"


def call_of(function, types):
    """The parameters and the body of a function that calls this one."""
    parameters = [f"{type_} a{k}" for k, type_ in enumerate(types)]
    arguments = ", ".join(
        f"a{k}" if type_.endswith(" &") else f"std::move(a{k})" for k, type_ in enumerate(types)
    )
    owner = name_of(function.semantic_parent)
    if function.kind.name == "CONSTRUCTOR":
        callee = owner
    elif function.kind.name != "FUNCTION_DECL" and not function.is_static_method():
        parameters.insert(0, f"{'const ' * function.is_const_method()}{owner}& self")
        is_moved = function.type.get_ref_qualifier().name == "RVALUE"
        callee = f"{'std::move(self)' if is_moved else 'self'}.{function.spelling}"
    elif function.kind.name == "FUNCTION_DECL" and function.lexical_parent.kind.name in CLASSES:
        callee = function.spelling  # A friend is found only through its arguments.
    else:
        callee = name_of(function)
    return f"({', '.join(parameters)}) {{ static_cast<void>({callee}({arguments})); }}"


class Headers:
    """Every header under a folder such as libattitude/include."""

    def __init__(self, folder):
        self.folder = Path(folder).resolve()
        self.names = sorted(str(p.relative_to(self.folder)) for p in self.folder.rglob("*.hpp"))
        self.includes = "".join(f"#include <{name}>\n" for name in self.names)
        self.declarations = list(public_declarations(self.parse(self.includes).cursor))

    def parse(self, text):
        index = libclang().Index.create()
        unit = index.parse("all.cpp", include_flags(self.folder), [("all.cpp", text)])
        errors = [str(d) for d in unit.diagnostics if d.severity >= d.Error]
        assert not errors, "\n".join(errors)
        return unit

    def reached_from(self, header):
        reached = [header]
        for name in reached:
            text = (self.folder / name).read_text()
            included = re.findall(r'^#include [<"](attitude/.+?)[>"]', text, re.M)
            reached += [other for other in included if other not in reached]
        return reached

    def listing(self, through_includes=False):
        """Each line starts with the header that declares the name.

        With `through_includes`, a line is repeated for each header that includes that one, so that
        a declaration may move as long as its old header still provides it.
        """
        declared = {name: {"header"} for name in self.names}
        for cursor in self.declarations:
            header = Path(cursor.location.file.name).relative_to(self.folder)
            declared[str(header)].update(facts(cursor))
        return {
            f"{name}: {fact}"
            for name in self.names
            for source in (self.reached_from(name) if through_includes else [name])
            for fact in declared[source]
        }

    def traits(self):
        classes = [name_of(cursor) for cursor in self.declarations if cursor.kind.name in CLASSES]
        asked = [(*names, text.format(name)) for name in classes for *names, text in TRAITS]
        probe = "".join(f"bool b{k} = {own}({text});\n" for k, (_, own, text) in enumerate(asked))
        unit = self.parse(f"{self.includes}#include <string>\nnamespace probe {{\n{probe}}}")
        answers = list(unit.cursor.get_children())[-1].get_children()
        return [
            f"static_assert(std::{trait}<{text}>);\n"
            for (trait, _, text), answer in zip(asked, answers, strict=True)
            if value_of(answer)
        ]

    def calls(self):
        calls = [
            call_of(cursor, types)
            for cursor in self.declarations
            if cursor.kind.name in FUNCTIONS
            for types in argument_lists(cursor)
        ]
        return "".join(
            [
                "// Written by tests/released/make.py. It must compile and link with every later"
                " version.\n// clang-format off\n",
                self.includes,
                "\n#include <string>\n#include <type_traits>\n#include <utility>\n\n",
                *self.traits(),
                "\n",
                *(f"void call_{k}{call}\n" for k, call in enumerate(calls)),
                "\nint main() {}\n",
            ]
        )
