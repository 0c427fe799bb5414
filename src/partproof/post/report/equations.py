"""A step's formula and its numbers, laid out as a book would set them, in no one notation."""

import ast
import re
from dataclasses import dataclass
from functools import reduce
from typing import Literal

from partproof.model.formula import CONSTANTS, FUNCTIONS
from partproof.model.hand import Step

_QUANTITY = re.compile(r"(?<![\w.])(\d[\d.]*(?:e[+-]?\d+)?)(?: ([^\s\d(),+-][^\s(),]*))?")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WHOLE_SYMBOLS = {"EA", "EI", "KL"}  # products that go by one name, and so have no subscript
_FUNCTIONS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "radians": "rad"}
_OF_DEGREES = {"sin", "cos", "tan"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)

Kind = Literal[
    "symbol", "number", "upright", "operator", "sign", "space",
    "row", "fraction", "root", "power", "subscript", "brackets", "bars",
]  # fmt: skip


@dataclass(frozen=True)
class Node:
    """The first six kinds hold `text`, and the rest `parts`."""

    kind: Kind
    text: str = ""
    parts: tuple["Node", ...] = ()


Side = tuple[Node, ...]  # the terms of a sum, between which a line may break


@dataclass(frozen=True)
class Equation:
    """`sides` are the symbol with its formula, and then the numbers. `helpers` work out the
    symbols that the formula brings in for itself."""

    sides: tuple[Side, ...]
    helpers: tuple[Side, ...]


def typeset(step: Step) -> Equation | None:
    """None for a method in words."""
    if not step.numbers:
        return None
    main = _sides(f"{step.formula.partition('; ')[0]} = {step.numbers}")
    return Equation(main, tuple(sum(_sides(helper), ()) for helper in step.helpers))


def unit_text(unit: str) -> str:
    """As it is printed, and not as it is typed."""
    raised = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_RAISED), unit)
    return {"deg": "°", "um": "µm"}.get(unit, raised.replace("*", "·"))


def _sides(text: str) -> tuple[Side, ...]:
    """Of `symbol = formula = numbers`, and so on. A side that only repeats another is left out."""
    symbol, formula, *numbers = dict.fromkeys(text.split(" = "))
    first, *rest = _Expression(formula, numeric=False).side()
    worked = (_Expression(each, numeric=True).side() for each in numbers)
    return ((_row(_symbol(symbol), first), *rest), *worked)


class _Expression:
    """Python's parser reads it, once each number with its unit has been given a name."""

    def __init__(self, text: str, *, numeric: bool) -> None:
        self._numeric = numeric
        self._quantities = {name: tuple(value.split()) for name, value in CONSTANTS.items()}
        self._tree = ast.parse(_QUANTITY.sub(self._name, text).replace("^", "**"), mode="eval").body

    def _name(self, quantity: re.Match[str]) -> str:
        name = f"_{len(self._quantities)}"
        self._quantities[name] = (quantity[1], quantity[2] or "")
        return name

    def side(self) -> Side:
        """Each term with the sign before it, beginning with the equals sign."""
        tree, terms = self._tree, list[Node]()
        while isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Add | ast.Sub):
            terms.insert(0, self._term(tree))
            tree = tree.left
        return (_row(Node("operator", "="), self._set(tree)), *terms)

    def _term(self, tree: ast.BinOp) -> Node:
        sign = Node("operator", "+" if isinstance(tree.op, ast.Add) else "−")
        return _row(sign, self._set(tree.right, _PRODUCT))

    def _set(self, tree: ast.expr, binding: int = _SUM) -> Node:
        """In brackets, if it holds together less tightly than its place needs."""
        node, own = self._laid_out(tree)
        return Node("brackets", parts=(node,)) if own < binding else node

    def _laid_out(self, tree: ast.expr) -> tuple[Node, int]:
        match tree:
            case ast.Name("gravity") if not self._numeric:
                return Node("symbol", "g"), _ATOM
            case ast.Name(name) if name in self._quantities:
                return _quantity(*self._quantities[name])
            case ast.Name(name):
                return _symbol(name), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return _row(Node("sign", "−"), self._set(operand, _PRODUCT)), _SUM
            case ast.BinOp(left, ast.Add() | ast.Sub()):
                return _row(self._set(left), self._term(tree)), _SUM
            case ast.BinOp(left, ast.Mult(), right):
                return self._product(left, right), _PRODUCT
            case ast.BinOp(_, ast.Div()):
                return self._fraction(tree), _POWER
            case ast.BinOp(left, ast.Pow(), right):
                return Node("power", parts=(self._set(left, _ATOM), self._exponent(right))), _POWER
            case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS:
                return self._call(name, arguments)
        raise ValueError(f"a formula cannot hold {ast.unparse(tree)}")

    def _product(self, left: ast.expr, right: ast.expr) -> Node:
        """Symbols stand side by side, but a number after anything needs its sign."""
        first, second = self._set(left, _PRODUCT), self._set(right, _PRODUCT)
        lead = second
        while lead.kind in ("row", "power"):
            lead = lead.parts[0]
        signed = self._numeric or lead.kind in ("number", "fraction")
        return _row(first, Node("operator", "×") if signed else Node("space"), second)

    def _fraction(self, tree: ast.expr) -> Node:
        """`a/b*c/d` is set over one bar."""
        over, under = list[ast.expr](), list[ast.expr]()
        while isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Mult | ast.Div):
            (over if isinstance(tree.op, ast.Mult) else under).insert(0, tree.right)
            tree = tree.left
        products = (
            reduce(lambda a, b: ast.BinOp(a, ast.Mult(), b), each)
            for each in ([tree, *over], under)
        )
        return Node("fraction", parts=tuple(map(self._set, products)))

    def _exponent(self, tree: ast.expr) -> Node:
        if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Div):
            over, under = self._set(tree.left, _PRODUCT), self._set(tree.right, _POWER)
            return _row(over, Node("upright", "/"), under)
        return self._set(tree)

    def _call(self, name: str, arguments: list[ast.expr]) -> tuple[Node, int]:
        first, *others = (self._set(each) for each in arguments)
        if name in ("sqrt", "abs"):
            return Node("root" if name == "sqrt" else "bars", parts=(first,)), _POWER
        if name in _OF_DEGREES and first.kind == "number":
            first = _row(first, Node("upright", "°"))
        inside = _row(first, *(_row(Node("operator", ","), other) for other in others))
        function = Node("upright", _FUNCTIONS.get(name, name))
        return _row(function, Node("brackets", parts=(inside,))), _POWER


def _quantity(number: str, unit: str) -> tuple[Node, int]:
    mantissa, _, exponent = number.partition("e")
    node = Node("number", mantissa)
    if exponent:
        power = _row(
            *[Node("sign", "−")] * (int(exponent) < 0), Node("number", exponent.lstrip("+-0"))
        )
        node = _row(node, Node("operator", "×"), Node("power", parts=(Node("number", "10"), power)))
    if unit:
        gap = [Node("space")] * (unit != "deg")
        node = _row(node, *gap, Node("upright", unit_text(unit)))
    return node, _PRODUCT if unit or exponent else _ATOM


def _symbol(name: str) -> Node:
    if name in _WHOLE_SYMBOLS:
        return _row(*(Node("symbol", letter) for letter in name))
    letter = Node("symbol", "π" if name == "pi" else name[0])
    below = "" if name == "pi" else name[1:].lstrip("_")
    return Node("subscript", parts=(letter, Node("upright", below))) if below else letter


def _row(*parts: Node) -> Node:
    return Node("row", parts=parts)
