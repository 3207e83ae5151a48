"""Proves geometric packings right or wrong, in exact arithmetic.

>>> result = certipack.certify([[0.25, 0.5, 0.25], [0.75, 0.5, 0.25]], container=(1, 1), goal="max-sum-radii")
>>> result.verdict, result.objective
('valid', Fraction(1, 2))
"""

from . import _core
from ._audit import Audit, AuditRow, audit
from ._batch import solve_many
from ._check import Proof, check
from ._errors import Error, InputError, Rejected, Undecided
from ._evaluator import Evaluator
from ._exact import Algebraic
from ._result import Placement, Result, Violation
from ._tasks import certify, decide, exactify, repair, solve

__version__: str = _core.version

__all__ = [
    "Algebraic",
    "Audit",
    "AuditRow",
    "Error",
    "Evaluator",
    "InputError",
    "Placement",
    "Proof",
    "Rejected",
    "Result",
    "Undecided",
    "Violation",
    "audit",
    "certify",
    "check",
    "decide",
    "exactify",
    "repair",
    "solve",
    "solve_many",
]
