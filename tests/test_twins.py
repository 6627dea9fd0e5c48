"""Each kernel meets its twin in a file that the sanitizer stage of `.ci/run` runs."""

import ast
from pathlib import Path

import pytest

import ksub_igraph as ks

TESTS, PACKAGE = Path(__file__).parent, Path(ks.__file__).parent
SANITIZED = list(TESTS.rglob("test_*_kernels.py"))


def parse(path):
    return ast.parse(path.read_text("utf-8"))


def exports(module, stub):
    """The names that a test must use for each function and method.

    A class without methods is only a base or an argument, and is tested through those that take it.
    """
    for node in stub.body:
        if isinstance(node, ast.FunctionDef):
            yield (f"{module}.{node.name}",)
        elif isinstance(node, ast.ClassDef):
            methods = [own.name for own in node.body if isinstance(own, ast.FunctionDef)]
            yield from ((f"{module}.{node.name}", name) for name in methods if name != "__init__")


def names_by_test(tree):
    """The imported names, in full, and the attributes that each test uses, or its helpers do."""
    imported, helpers = {}, {}
    for node in tree.body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            imported |= {alias.asname or alias.name: prefix + alias.name for alias in node.names}
        elif isinstance(node, ast.FunctionDef):
            helpers[node.name] = node
        elif isinstance(node, ast.Assign):
            helpers[ast.unparse(node.targets[0])] = node.value

    def names_in(root, seen):
        for node in ast.walk(root):
            if isinstance(node, ast.Attribute):
                yield node.attr
                yield f"{imported.get(ast.unparse(node.value))}.{node.attr}"
            elif isinstance(node, ast.Name) and node.id in imported:
                yield imported[node.id]
            elif isinstance(node, ast.Name) and node.id in helpers.keys() - seen:
                yield from names_in(helpers[node.id], seen | {node.id})

    return [set(names_in(helpers[name], {name})) for name in helpers if name.startswith("test_")]


def without_twin(stubs, test_files):
    """The exports that no test uses beside a twin, and the modules that no test reaches at all."""
    tests = [names for tree in test_files for names in names_by_test(tree) if "twins" in names]
    taken = {
        node.module
        for stub in stubs.values()
        for node in stub.body
        if isinstance(node, ast.ImportFrom)
    }
    missing = []
    for module, stub in stubs.items():
        own = list(exports(module, stub))
        missing += [".".join(need) for need in own if not any(set(need) <= t for t in tests)]
        if not own and module.rpartition(".")[2] not in taken:
            missing.append(module)
    return missing


def test_each_kernel_is_compared_with_a_twin_under_the_sanitizers():
    sources = [source.relative_to(PACKAGE.parent) for source in PACKAGE.rglob("*.pyx")]
    assert sources
    stubs = {
        ".".join(source.with_suffix("").parts): parse(PACKAGE.parent / source.with_suffix(".pyi"))
        for source in sources
    }
    assert without_twin(stubs, map(parse, SANITIZED)) == []


@pytest.mark.parametrize(
    ("stub", "body", "missing"),
    [
        ("def f(): ...", "assert _new.f() == twins.f()", []),
        ("def f(): ...", "assert helper() == twins.f()", []),
        ("def f(): ...", "assert _new.f() == 1", ["p._new.f"]),
        ("def f(): ...\ndef g(): ...", "assert _new.f() == twins.g()", ["p._new.g"]),
        ("class C:\n def m(self): ...", "assert _new.C().m() == twins.m()", []),
        ("class C:\n def m(self): ...", "assert _new.C() == twins.f()", ["p._new.C.m"]),
        ("class C: ...", "assert twins.f()", ["p._new"]),
    ],
)
def test_a_kernel_without_a_twin_is_found(stub, body, missing):
    code = f"import twins\nfrom p import _new\ndef helper(): _new.f()\ndef test_it(): {body}"
    assert without_twin({"p._new": ast.parse(stub)}, [ast.parse(code)]) == missing
