"""The grammar of one statement. Its sums are worked out as they are parsed; nothing is run as code.

    chain   = side (RELATION side)* KIND*
    side    = sum (COMMA (sum | DOTS))*
    sum     = SIGN* product (SIGN+ product)*
    product = power (TIMES factor | OVER factor | implied)*
    factor  = SIGN* power
    power   = NUMBER [POWER factor] | INFINITY | implied
    implied = NAME | OPEN sum CLOSE

Each rule is a method of `_Parser`. A parser generator would cost a tenth of the command line's start-up.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from ...engine.numbers import ONE, ZERO, Number
from ..faults import Fault, clipped
from ..limits import MAX_DIGITS, MAX_EXPONENT, MAX_NESTING, TOO_DEEP, TOO_LONG
from ..numerals import Separators, within_limit
from .names import Names
from .tokens import OPERATORS, Token

_BAD_EXPONENT = f"An exponent must be a whole number, at most {MAX_EXPONENT:,} in size."
_NOT_LINEAR = "A linear program has no {}. Each term is a number times one variable, such as 3x."
_ADVICE = {
    "UNEQUAL": "A linear program has no 'not equal'. Use <=, >= or =.",
    "POWER": _NOT_LINEAR.format("powers of variables"),
    "DOTS": "Write every term out: dots may only stand in a list of variables, as in x1, ..., x5 >= 0.",
    "COLON": "A colon may only follow a label at the start, as in wood: x + y <= 4.",
    "CLOSE": "This bracket closes nothing, or has nothing inside. Remove it.",
    "%": "Write a percentage as a decimal, such as 0.2, or start a comment with #.",
    "|": _NOT_LINEAR.format("absolute values"),
    "∑": "Write the sum out term by term, as in x1 + x2 + x3.",
    "\\sum": "Write the sum out term by term, as in x1 + x2 + x3.",
    '"': "This quotation mark is never closed.",
    "\ufffd": "A character was lost here when the text was saved or copied. Type it again.",
    "?": "A character may have been lost here when the text was saved. Type it again; for ≤ write <=.",
}


@dataclass(slots=True)
class Sum:
    """`scale` times the terms and the constant. Scaling is put off, so that long products stay linear in time."""

    offset: int
    terms: dict[str, Number] = field(default_factory=dict)
    constant: Number = ZERO
    scale: Number = ONE
    infinite: bool = False
    # The variable, if the sum is nothing but its name.
    bare: str | None = None

    def settled(self) -> Sum:
        if self.scale != ONE:
            self.terms = {name: within_limit(c * self.scale, self.offset) for name, c in self.terms.items()}
            self.constant, self.scale = within_limit(self.constant * self.scale, self.offset), ONE
        return self

    def scaled(self, factor: Number) -> Sum:
        self.scale, self.bare = within_limit(self.scale * factor, self.offset), None
        return self

    def plus(self, other: Sum) -> Sum:
        terms = self.settled().terms
        for name, coefficient in other.settled().terms.items():
            terms[name] = within_limit(terms[name] + coefficient, other.offset) if name in terms else coefficient
        if other.constant:
            self.constant = within_limit(self.constant + other.constant, other.offset)
        self.bare = None
        return self

    def minus(self, other: Sum) -> Sum:
        """Leaves both as they are."""
        negated = Sum(other.offset, other.terms, other.constant, -other.scale).settled()
        return Sum(self.offset, dict(self.terms), self.constant, self.scale).plus(negated)


@dataclass
class Chain:
    """Sides with a relation between each two. A side lists sums, with None for dots."""

    sides: list[list[Sum | None]]
    relations: list[Token]
    kinds: list[Token]


def parse_chain(tokens: list[Token], names: Names, separators: Separators) -> Chain:
    return _Parser(tokens, names, separators).chain()


class _Parser:
    def __init__(self, tokens: list[Token], names: Names, separators: Separators) -> None:
        self.tokens = tokens
        self.kinds = [*(token.kind for token in tokens), "END"]
        self.names = names
        self.separators = separators
        self.position = 0
        self.opened: list[Token] = []

    def chain(self) -> Chain:
        chain = Chain([self._side()], [], [])
        while mark := self._take("RELATION"):
            chain.relations.append(mark)
            chain.sides.append(self._side())
        while mark := self._take("KIND"):
            chain.kinds.append(mark)
        if self.position < len(self.tokens):
            raise self._unexpected()
        return chain

    def _take(self, kind: str) -> Token | None:
        if self.kinds[self.position] != kind:
            return None
        self.position += 1
        return self.tokens[self.position - 1]

    def _side(self) -> list[Sum | None]:
        side: list[Sum | None] = [self._sum().settled()]
        while self._take("COMMA"):
            side.append(None if self._take("DOTS") else self._sum().settled())
        return side

    def _sum(self) -> Sum:
        total = self._signed(self._product)
        while self.kinds[self.position] == "SIGN":
            total = _finite(total).plus(_finite(self._signed(self._product)))
        return total

    def _signed(self, rule: Callable[[], Sum]) -> Sum:
        signs = []
        while sign := self._take("SIGN"):
            signs.append(sign)
        operand = rule()
        if signs:
            operand.offset = signs[0].offset
        return operand.scaled(-ONE) if sum(sign.text == "-" for sign in signs) % 2 else operand

    def _product(self) -> Sum:
        product = self._power()
        while True:
            if self._take("TIMES"):
                product = _times(product, self._signed(self._power))
            elif self._take("OVER"):
                product = _over(product, self._signed(self._power))
            elif self.kinds[self.position] in ("NAME", "OPEN"):
                product = _times(product, self._implied(), " Is a + or a comma missing? A name has no spaces.")
            else:
                return product

    def _power(self) -> Sum:
        is_number = self.kinds[self.position] == "NUMBER"
        base = self._operand()
        if not is_number or not self._take("POWER"):
            return base
        exponent = self._signed(self._operand)
        if self.kinds[self.position] == "POWER":
            raise Fault(_BAD_EXPONENT, exponent.offset)
        return _raised(base, exponent)

    def _operand(self) -> Sum:
        if token := self._take("NUMBER"):
            return Sum(token.offset, constant=self.separators.value(token.text, token.offset))
        if token := self._take("INFINITY"):
            return Sum(token.offset, constant=ONE, infinite=True)
        return self._implied()

    def _implied(self) -> Sum:
        if token := self._take("NAME"):
            name = self.names.resolve(token)
            return Sum(token.offset, {name: ONE}, bare=name)
        if not (token := self._take("OPEN")):
            raise self._unexpected()
        self.opened.append(token)
        if len(self.opened) > MAX_NESTING:
            raise Fault(TOO_DEEP, token.offset)
        inside = self._sum()
        if not self._take("CLOSE"):
            raise self._unexpected()
        self.opened.pop()
        return inside

    def _unexpected(self) -> Fault:
        previous = self.tokens[self.position - 1] if self.position else None
        if self.position < len(self.tokens):
            token = self.tokens[self.position]
            return Fault(_complaint(previous, token, self.tokens), token.offset)
        last = self.tokens[-1]
        if self.opened and last.kind not in (*OPERATORS, "POWER"):
            return Fault("A bracket is never closed. Add the closing bracket.", self.opened[0].offset)
        return Fault(f"Something is missing after '{last.text}'. Write a number or a term.", last.offset)


def _finite(operand: Sum) -> Sum:
    if operand.infinite:
        raise Fault("Infinity may only stand alone, as in x <= inf.", operand.offset)
    return operand


def _times(left: Sum, right: Sum, advice: str = "") -> Sum:
    left, right = _finite(left), _finite(right)
    if left.terms and right.terms:
        raise Fault(_NOT_LINEAR.format("products of variables") + advice, right.offset)
    if left.terms:
        return left.scaled(right.settled().constant)
    right.offset = left.offset
    return right.scaled(left.settled().constant)


def _over(left: Sum, right: Sum) -> Sum:
    left, right = _finite(left), _finite(right)
    if right.terms:
        raise Fault(_NOT_LINEAR.format("division by a variable"), right.offset)
    if not right.settled().constant:
        raise Fault("This divides by zero. Change the denominator.", right.offset)
    return left.scaled(ONE / right.constant)


def _raised(base: Sum, exponent: Sum) -> Sum:
    power = _finite(exponent).settled().constant
    if exponent.terms or power.denominator != 1 or abs(power) > MAX_EXPONENT or (power < 0 and not base.constant):
        raise Fault(_BAD_EXPONENT, exponent.offset)
    bits = max(int(base.constant.numerator).bit_length(), int(base.constant.denominator).bit_length())
    if (bits - 1) * abs(power) > 4 * MAX_DIGITS:
        raise Fault(TOO_LONG, base.offset)
    return Sum(base.offset, constant=within_limit(base.constant ** int(power.numerator), base.offset))


def _complaint(previous: Token | None, token: Token, tokens: list[Token]) -> str:
    found = clipped(token.text) if token.text.isprintable() else ascii(token.text).strip("'")
    if previous and previous.kind in OPERATORS and token.kind in (*OPERATORS, "CLOSE", "COMMA"):
        return f"Something is missing between '{previous.text}' and '{found}'. Write a term, or remove one of them."
    if advice := _ADVICE.get(token.kind) or _ADVICE.get(token.text):
        return advice
    if token.kind == "NUMBER" and previous:
        relation = "" if any(other.kind == "RELATION" for other in tokens) else "a relation such as <=, or "
        return (
            f"Something is missing before {found}. Write {relation}an operator such as +. "
            "Names and numbers have no spaces (x1, 5/2), and each constraint takes its own line."
        )
    if token.text.startswith("\\"):
        return f"The LaTeX command {found} is not understood. Write this part in plain text."
    if token.text.isalpha() and token.kind != "NAME":
        return f"The keyword '{found}' is out of place. If it is a variable, put it in double quotes."
    if token.kind == "RELATION":
        return f"Before '{found}', a term or a closing bracket is missing. Write a constraint like x + y <= 4."
    return f"'{found}' is not expected here. Write a constraint like 3x + 2y <= 18, and # before a comment."
