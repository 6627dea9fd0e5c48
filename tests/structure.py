"""Reads a package's imports and its uses of private names from its source."""

import ast
from graphlib import CycleError, TopologicalSorter

# The standard library and igraph document these, in spite of their names.
DOCUMENTED_UNDERSCORES = {
    "_asdict",
    "_fields",
    "_make",
    "_replace",
    "_getframe",
    "__graph_as_capsule",
}


def parse_package(folder):
    """Each module's syntax tree, by its path as a tuple. A compiled module has its stub's."""
    return {
        path.relative_to(folder.parent).with_suffix("").parts: ast.parse(path.read_text("utf-8"))
        for pattern in ("*.py", "*.pyi")
        for path in folder.rglob(pattern)
    }


def imported_names(module, tree):
    """The absolute names that a module imports, as tuples, at any depth of its code."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = module[: -node.level] if node.level else ()
            base += tuple(node.module.split(".")) if node.module else ()
            yield from ((*base, alias.name) for alias in node.names)


def import_graph(modules):
    """The package's own modules that each one imports."""

    def owner(name):
        candidates = [name, (*name, "__init__"), name[:-1], (*name[:-1], "__init__")]
        return next((candidate for candidate in candidates if candidate in modules), None)

    return {
        module: set(map(owner, imported_names(module, tree))) - {None, module}
        for module, tree in modules.items()
    }


def find_ring(modules):
    try:
        TopologicalSorter(import_graph(modules)).prepare()
    except CycleError as error:
        return {".".join(module) for module in error.args[1]}
    return None


def upward_imports(modules, layers):
    """`layers` are sets of the package's top-level names, highest first."""
    depth = {name: depth for depth, names in enumerate(layers) for name in names}
    return [
        (".".join(module), ".".join(other))
        for module, imported in import_graph(modules).items()
        for other in imported
        if module[1] != other[1] and depth[other[1]] <= depth[module[1]]
    ]


def private_reaches(modules):
    """Where a module uses another's private name, other than a subclass through `self`."""
    return [
        (".".join(module), name)
        for module, tree in modules.items()
        for name in [*_private_imports(module, tree, modules), *_private_members(tree)]
    ]


def _is_private(name):
    return name.startswith("_") and not name.endswith("__")


def _private_imports(module, tree, modules):
    """A compiled module is private to its folder, and to the folders inside that."""
    for name in imported_names(module, tree):
        for length, part in enumerate(name, 1):
            folder = name[: length - 1]
            is_near = name[:length] in modules and module[:-1][: len(folder)] == folder
            if _is_private(part) and not is_near:
                yield part


def _private_members(tree):
    nodes = list(ast.walk(tree))
    classes = {node.name for node in nodes if isinstance(node, ast.ClassDef)}
    own = DOCUMENTED_UNDERSCORES | {n.name for n in nodes if isinstance(n, ast.FunctionDef)}
    own |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    inside = [node for node in attributes if ast.unparse(node.value) in ("self", "cls", "super()")]
    own |= {node.attr for node in inside if isinstance(node.ctx, ast.Store)}
    for node in set(attributes) - set(inside):
        if _is_private(node.attr) and node.attr not in own:
            yield node.attr
    for node in nodes:
        if isinstance(node, ast.Call) and ast.unparse(node.func) not in {
            *classes,
            "vars(self).update",
        }:
            yield from (word.arg for word in node.keywords if _is_private(word.arg or ""))
