"""Evaluates the math functions of CSS Values 4: `calc()`, `min()`, `clamp()` and the rest."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

Token: TypeAlias = Any
"""A component value from tinycss2."""

DEGREES = {"deg": 1.0, "grad": 0.9, "rad": 180 / math.pi, "turn": 360.0}

_LONGEST = 20_000  # characters. No deadline is checked while one value is read.
_DEEPEST = 32
_LARGEST = 3.4e38  # Browsers clamp an infinite result to about the largest 32-bit float.
_CONSTANTS = {"e": math.e, "pi": math.pi, "infinity": math.inf, "-infinity": -math.inf}
_CONSTANTS["nan"] = math.nan
_RADIANS = {"": 1.0} | {unit: math.radians(size) for unit, size in DEGREES.items()}
_ROUNDINGS: dict[str, Callable[[float], float]] = {
    "nearest": lambda value: math.floor(value + 0.5),
    "up": math.ceil,
    "down": math.floor,
    "to-zero": math.trunc,
}
# The arguments of these share one type, which the result has too.
_OF_ANY_TYPE: dict[str, Callable[..., float]] = {
    "calc": lambda value: value,
    "min": lambda first, *others: min((first, *others)),
    "max": lambda first, *others: max((first, *others)),
    "clamp": lambda low, value, high: max(low, min(value, high)),
    "abs": abs,
    "hypot": math.hypot,
    "mod": operator.mod,
    "rem": math.fmod,
}
_OF_NUMBERS: dict[str, Callable[..., float]] = {
    "pow": math.pow,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
}
_OF_ANGLES: dict[str, Callable[..., float]] = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
_TO_ANGLES: dict[str, Callable[..., float]] = {
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "atan2": math.atan2,
}


class InvalidValue(Exception):
    """The tokens do not follow the grammar."""


def evaluate(text: str, units: Mapping[str, float]) -> float | None:
    """Return the finite value of a math function or a single quantity, or None if it is invalid.

    `units` gives the factor of each unit that is allowed, in lower case, "%" included. A plain
    number counts as a quantity only if "" is among them.
    """
    try:
        tokens = tokenize(text)
        return evaluate_token(tokens[0], units) if len(tokens) == 1 else None
    except InvalidValue:
        return None


def evaluate_token(
    token: Token, units: Mapping[str, float], names: Mapping[str, float] | None = None
) -> float:
    """As `evaluate`, but raises `InvalidValue`. `names` are further constants."""
    if token.type in ("ident", "() block"):
        raise InvalidValue
    calculator = _Calculator(units, {**_CONSTANTS, **(names or {})})
    value = calculator.as_quantity(calculator.operand(token))
    return 0.0 if math.isnan(value) else min(max(value, -_LARGEST), _LARGEST)


def tokenize(text: str) -> list[Token]:
    """The significant tokens of a value that is short, and shallow enough for recursion."""
    import tinycss2

    if len(text) > _LONGEST:
        raise InvalidValue
    try:
        tokens = tinycss2.parse_component_value_list(text, skip_comments=True)
    except ValueError as error:  # An integer of thousands of digits.
        raise InvalidValue from error
    level = tokens
    for _ in range(_DEEPEST):
        level = [inner for token in level for inner in _contents(token)]
        if not level:
            return significant(tokens)
    raise InvalidValue


def significant(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens if token.type != "whitespace"]


def split_at(separator: str, tokens: list[Token]) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token == separator:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _contents(token: Token) -> list[Token]:
    return getattr(token, "arguments", None) or getattr(token, "content", [])


class _Term(NamedTuple):
    value: float
    power: int
    """The exponent of the unit: 0 for a number, 1 for a quantity such as a length."""


class _Calculator:
    def __init__(self, units: Mapping[str, float], constants: Mapping[str, float]) -> None:
        self._units = units
        self._constants = constants

    def as_quantity(self, term: _Term) -> float:
        if term.power not in (0, 1):
            raise InvalidValue
        return term.value if term.power else term.value * self._factor("")

    def operand(self, token: Token) -> _Term:
        match token.type:
            case "number":
                return _Term(token.value, 0)
            case "percentage":
                return _Term(token.value * self._factor("%"), 1)
            case "dimension":
                return _Term(token.value * self._factor(token.lower_unit), 1)
            case "ident" if token.lower_value in self._constants:
                return _Term(self._constants[token.lower_value], 0)
            case "() block":
                return self._sum(token.content)
            case "function":
                return self._function(token.lower_name, split_at(",", token.arguments))
        raise InvalidValue

    def _factor(self, unit: str) -> float:
        if unit not in self._units:
            raise InvalidValue
        return self._units[unit]

    def _alike(self, terms: list[_Term]) -> tuple[list[float], int]:
        """The values of terms that must share a type, and that type."""
        if len({term.power for term in terms}) == 1:
            return [term.value for term in terms], terms[0].power
        return [self.as_quantity(term) for term in terms], 1

    def _sum(self, tokens: list[Token]) -> _Term:
        terms = []
        sign, start = 1, 0
        for index, token in enumerate([*tokens, "+"]):
            if token in ("+", "-"):
                if 0 < index < len(tokens) and significant(tokens[index - 1 : index + 2]) != [
                    token
                ]:
                    raise InvalidValue  # CSS asks for white space around these two.
                value, power = self._product(significant(tokens[start:index]))
                terms.append(_Term(sign * value, power))
                sign, start = 1 if token == "+" else -1, index + 1
        values, power = self._alike(terms)
        return _Term(sum(values), power)

    def _product(self, tokens: list[Token]) -> _Term:
        if len(tokens) % 2 == 0:
            raise InvalidValue
        value, power = self.operand(tokens[0])
        for symbol, token in zip(tokens[1::2], tokens[2::2], strict=True):
            term = self.operand(token)
            if symbol == "*":
                value, power = value * term.value, power + term.power
            elif symbol == "/":
                quotient = value / term.value if term.value else value * math.inf
                value, power = quotient, power - term.power
            else:
                raise InvalidValue
        return _Term(value, power)

    def _function(self, name: str, arguments: list[list[Token]]) -> _Term:
        if name in _OF_ANGLES:
            angles = _Calculator({**self._units, **_RADIANS}, self._constants)
            radians = [angles.as_quantity(angles._sum(tokens)) for tokens in arguments]
            return _Term(_call(_OF_ANGLES[name], radians), 0)
        if name == "round":
            return self._round(arguments)
        if name == "clamp" and len(arguments) == 3 and "none" in map(_keyword, arguments[::2]):
            name = "min" if _keyword(arguments[0]) == "none" else "max"
            bounds = [tokens for tokens in arguments[::2] if _keyword(tokens) != "none"]
            arguments = [arguments[1], *bounds]
        values, power = self._alike([self._sum(tokens) for tokens in arguments])
        if name in _OF_ANY_TYPE:
            return _Term(_call(_OF_ANY_TYPE[name], values), power)
        if name == "sign":
            return _Term(_call(lambda value: float((value > 0) - (value < 0)), values), 0)
        if name in _OF_NUMBERS and power == 0:
            return _Term(_call(_OF_NUMBERS[name], values), 0)
        if name in _TO_ANGLES and (power == 0 or name == "atan2"):
            return _Term(math.degrees(_call(_TO_ANGLES[name], values)) * self._factor("deg"), 1)
        raise InvalidValue

    def _round(self, arguments: list[list[Token]]) -> _Term:
        rounding = _ROUNDINGS["nearest"]
        if len(arguments) > 1 and _keyword(arguments[0]) in _ROUNDINGS:
            rounding = _ROUNDINGS[_keyword(arguments.pop(0))]
        terms = [self._sum(tokens) for tokens in arguments]
        values, power = self._alike([*terms, _Term(1.0, 0)] if len(terms) == 1 else terms)
        return _Term(_call(lambda a, step: rounding(a / abs(step)) * abs(step), values), power)


def _keyword(tokens: list[Token]) -> str:
    match significant(tokens):
        case [token] if token.type == "ident":
            return str(token.lower_value)
    return ""


def _call(function: Callable[..., float], values: list[float]) -> float:
    """Call with IEEE results where Python raises."""
    try:
        result = function(*values)
    except TypeError as error:  # The wrong number of arguments.
        raise InvalidValue from error
    except OverflowError:
        return math.inf
    except (ValueError, ZeroDivisionError):
        return math.nan
    return math.nan if any(map(math.isnan, values)) else result
