"""A step's formula and its numbers, laid out as a book would set them, in no one notation."""

import ast
import re
from functools import reduce

from partproof.model.formula import CONSTANTS, FUNCTIONS
from partproof.model.hand import Step
from partproof.model.presentation import Equation, Side, Term
from partproof.model.printed_units import unit_text

_QUANTITY = re.compile(r"(?<![\w.])(\d[\d.]*(?:e[+-]?\d+)?)(?: ([^\s\d(),+-][^\s(),]*))?")
_WHOLE_SYMBOLS = {"EA", "EI", "KL"}  # products that go by one name, and so have no subscript
_FUNCTIONS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "radians": "rad"}
_OF_DEGREES = {"sin", "cos", "tan"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def typeset(step: Step) -> Equation | None:
    """None for a method in words, which has no numbers put in."""
    if not step.numbers:
        return None
    main = _sides(f"{step.formula.partition('; ')[0]} = {step.numbers}")
    return Equation(main, tuple(sum(_sides(helper), ()) for helper in step.helpers))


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
        tree, terms = self._tree, list[Term]()
        while isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Add | ast.Sub):
            terms.insert(0, self._term(tree))
            tree = tree.left
        return (_row(Term("operator", "="), self._set(tree)), *terms)

    def _term(self, tree: ast.BinOp) -> Term:
        sign = Term("operator", "+" if isinstance(tree.op, ast.Add) else "−")
        return _row(sign, self._set(tree.right, _PRODUCT))

    def _set(self, tree: ast.expr, binding: int = _SUM) -> Term:
        """In brackets, if it holds together less tightly than its place needs."""
        node, own = self._laid_out(tree)
        return Term("brackets", parts=(node,)) if own < binding else node

    def _laid_out(self, tree: ast.expr) -> tuple[Term, int]:
        match tree:
            case ast.Name("gravity") if not self._numeric:
                return Term("symbol", "g"), _ATOM
            case ast.Name(name) if name in self._quantities:
                return _quantity(*self._quantities[name])
            case ast.Name(name):
                return _symbol(name), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return _row(Term("sign", "−"), self._set(operand, _PRODUCT)), _SUM
            case ast.BinOp(left, ast.Add() | ast.Sub()):
                return _row(self._set(left), self._term(tree)), _SUM
            case ast.BinOp(left, ast.Mult(), right):
                return self._product(left, right), _PRODUCT
            case ast.BinOp(_, ast.Div()):
                return self._fraction(tree), _POWER
            case ast.BinOp(left, ast.Pow(), right):
                return Term("power", parts=(self._set(left, _ATOM), self._exponent(right))), _POWER
            case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS:
                return self._call(name, arguments)
        raise ValueError(f"a formula cannot hold {ast.unparse(tree)}")

    def _product(self, left: ast.expr, right: ast.expr) -> Term:
        """Symbols stand side by side, but a number after anything needs its sign."""
        first, second = self._set(left, _PRODUCT), self._set(right, _PRODUCT)
        lead = second
        while lead.kind in ("row", "power"):
            lead = lead.parts[0]
        signed = self._numeric or lead.kind in ("number", "fraction")
        return _row(first, Term("operator", "×") if signed else Term("space"), second)

    def _fraction(self, tree: ast.expr) -> Term:
        """`a/b*c/d` is set over one bar."""
        over, under = list[ast.expr](), list[ast.expr]()
        while isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Mult | ast.Div):
            (over if isinstance(tree.op, ast.Mult) else under).insert(0, tree.right)
            tree = tree.left
        products = (
            reduce(lambda a, b: ast.BinOp(a, ast.Mult(), b), each)
            for each in ([tree, *over], under)
        )
        return Term("fraction", parts=tuple(map(self._set, products)))

    def _exponent(self, tree: ast.expr) -> Term:
        if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Div):
            over, under = self._set(tree.left, _PRODUCT), self._set(tree.right, _POWER)
            return _row(over, Term("upright", "/"), under)
        return self._set(tree)

    def _call(self, name: str, arguments: list[ast.expr]) -> tuple[Term, int]:
        first, *others = (self._set(each) for each in arguments)
        if name in ("sqrt", "abs"):
            return Term("root" if name == "sqrt" else "bars", parts=(first,)), _POWER
        if name in _OF_DEGREES and first.kind == "number":
            first = _row(first, Term("upright", "°"))
        inside = _row(first, *(_row(Term("operator", ","), other) for other in others))
        function = Term("upright", _FUNCTIONS.get(name, name))
        return _row(function, Term("brackets", parts=(inside,))), _POWER


def _quantity(number: str, unit: str) -> tuple[Term, int]:
    mantissa, _, exponent = number.partition("e")
    node = Term("number", mantissa)
    if exponent:
        power = _row(
            *[Term("sign", "−")] * (int(exponent) < 0), Term("number", exponent.lstrip("+-0"))
        )
        node = _row(node, Term("operator", "×"), Term("power", parts=(Term("number", "10"), power)))
    if unit:
        gap = [Term("space")] * (unit != "deg")
        node = _row(node, *gap, Term("upright", unit_text(unit)))
    return node, _PRODUCT if unit or exponent else _ATOM


def _symbol(name: str) -> Term:
    if name in _WHOLE_SYMBOLS:
        return _row(*(Term("symbol", letter) for letter in name))
    letter = Term("symbol", "π" if name == "pi" else name[0])
    below = "" if name == "pi" else name[1:].lstrip("_")
    return Term("subscript", parts=(letter, Term("upright", below))) if below else letter


def _row(*parts: Term) -> Term:
    return Term("row", parts=parts)
