"""The rules of the layout that `lint-imports` cannot hold."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

import partproof

PACKAGE = Path(partproof.__file__).parent
ROOT = Path(__file__).parent.parent
PACKAGES = {file.parent.name for file in PACKAGE.glob("*/__init__.py")}


def test_no_module_lies_outside_a_package():
    assert {file.name for file in PACKAGE.glob("*.py")} == {"__init__.py", "__main__.py"}


def test_no_imports_form_a_circle():
    """Imports inside functions and for the type checker count too. The top of the package only
    gives names to users, and imports each when it is first used."""
    graph = grimp.build_graph("partproof", cache_dir=None)
    modules = graph.modules - {"partproof"}
    imports = {module: graph.find_modules_directly_imported_by(module) for module in modules}
    assert set(TopologicalSorter(imports).static_order()) >= modules


def test_no_two_public_classes_share_a_name():
    names = Counter(
        node.name
        for file in PACKAGE.rglob("*.py")
        for node in ast.parse(file.read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_the_tests_mirror_the_packages():
    folders = {file.parent.relative_to(ROOT / "tests") for file in ROOT.glob("tests/**/test_*.py")}
    strays = {str(folder) for folder in folders if not (PACKAGE / folder).is_dir()}
    assert strays == {"releases", "verification"}


def test_the_architecture_page_names_every_package():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    assert [name for name in PACKAGES if f"`{name}`" not in page] == []
