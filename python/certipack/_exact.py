"""Exact numbers, to and from the text that the core reads and writes."""

import numbers
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any


def fraction_of(text: str) -> Fraction:
    # Through Decimal, since int() refuses more than 4,300 digits.
    numerator, _, denominator = text.partition("/")
    value = Fraction(Decimal(numerator))
    return value / Fraction(Decimal(denominator)) if denominator else value


def optional_fraction(text: str | None) -> Fraction | None:
    return None if text is None else fraction_of(text)


def spell(value: Any, floats_as_printed: bool = False) -> str:
    """A decimal where there is one, since every format reads those; else p/q.

    Raises ValueError for NaN and infinities, and TypeError for what is no number.
    """
    if isinstance(value, numbers.Rational):
        numerator, denominator = int(value.numerator), int(value.denominator)
    elif isinstance(value, Decimal) and value.is_finite():
        return str(value)  # its exponent may be too large to expand
    elif hasattr(value, "as_integer_ratio"):
        try:
            numerator, denominator = value.as_integer_ratio()
        except (ValueError, OverflowError):
            raise ValueError(f"{value} is not a finite number") from None
        if floats_as_printed:
            return str(Decimal(str(value)))
    else:
        raise TypeError(f"a value of type {type(value).__name__} cannot be used here")
    twos = (denominator & -denominator).bit_length() - 1
    rest, fives = denominator >> twos, 0
    while rest % 5 == 0:
        rest, fives = rest // 5, fives + 1
    if rest != 1:
        return f"{Decimal(numerator)}/{Decimal(denominator)}"
    places = max(twos, fives)
    sign, digits, _ = Decimal(numerator * 10**places // denominator).as_tuple()
    return f"{Decimal((sign, digits, -places)):f}"


@lru_cache(maxsize=64)
def _narrowed(polynomial: tuple[int, ...], root: tuple[Fraction, Fraction], bits: int) -> tuple[Fraction, Fraction]:
    def is_positive(x: Fraction) -> bool:
        total, scale = 0, 1
        for coefficient in reversed(polynomial):
            total, scale = total * x.numerator + coefficient * scale, scale * x.denominator
        return total > 0

    low, high = root if bits <= 64 else _narrowed(polynomial, root, bits // 2)
    rises = is_positive(high)
    while (high - low) * 2**bits > 1:
        middle = (low + high) / 2
        low, high = (low, middle) if is_positive(middle) == rises else (middle, high)
    return low, high


@dataclass(frozen=True)
class Algebraic:
    """An irrational c0 + c1 a + c2 a^2 + ..., where a is the one root of `polynomial` in the interval `root`.

    Both lists start with the constant term. float() gives the nearest float.
    """

    coefficients: tuple[Fraction, ...]
    polynomial: tuple[int, ...]
    root: tuple[Fraction, Fraction]

    def enclose(self, bits: int = 64) -> tuple[Fraction, Fraction]:
        """Bounds that are at most 2^-bits apart."""
        root_bits = 64
        while True:
            ends = _narrowed(self.polynomial, self.root, root_bits)
            low = high = Fraction(0)
            for coefficient in reversed(self.coefficients):
                products = [factor * end for factor in (low, high) for end in ends]
                low, high = min(products) + coefficient, max(products) + coefficient
            if (high - low) * 2**bits <= 1:
                return low, high
            root_bits *= 2

    def __float__(self) -> float:
        bits = 64
        while True:
            low, high = self.enclose(bits)
            if float(low) == float(high):
                return float(low)
            bits *= 2
