"""The public surface of partproof as plain data. Run it to print the list for a new release."""

import dataclasses
import importlib
import inspect
import json
import pkgutil

import partproof
from partproof import formulas, parts


def parameters(function):
    """A `*` marks those that can only be given by name, and a `=` those that may be left out."""
    return [
        "*" * (each.kind is each.KEYWORD_ONLY) + name + "=" * (each.default is not each.empty)
        for name, each in inspect.signature(function).parameters.items()
        if name != "self" and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]


def entries(name, value):
    if isinstance(value, formulas.Formula):
        yield name, [f"*{symbol}" for symbol in value.inputs]
    elif inspect.isfunction(value) or (dataclasses.is_dataclass(value) and inspect.isclass(value)):
        yield name, parameters(value)
    else:
        yield name, []
    for member in dir(value) if inspect.isclass(value) else ():
        if not member.startswith("_") and not hasattr(Exception, member):
            own = inspect.getattr_static(value, member)
            yield f"{name}.{member}", parameters(own) if inspect.isfunction(own) else []


def public_names():
    found = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in (partproof, parts, formulas)
        for name in module.__all__
    }
    for each in pkgutil.iter_modules(formulas.__path__, "partproof.formulas."):
        for name, value in vars(importlib.import_module(each.name)).items():
            is_own = getattr(value, "__module__", None) == each.name
            if not name.startswith("_") and (name.isupper() or is_own):
                found[f"{each.name}.{name}"] = value
    return dict(entry for name, value in sorted(found.items()) for entry in entries(name, value))


if __name__ == "__main__":
    lines = (json.dumps(each, ensure_ascii=False) for each in public_names().items())
    print(*lines, sep="\n")
