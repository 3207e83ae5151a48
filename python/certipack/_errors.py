import re

# The messages come from the core, which names options as the command line does.
_FLAG = re.compile(
    r"(?<=\s)--(algorithm|columns|constants|container|delta|drop|epsilon|format|goal|index|instance|iterations|k|margin"
    r"|max-violations|numbers|radius|seed|spacing|threads|time-limit|to)\b"
)


def in_python_terms(message: str) -> str:
    return _FLAG.sub(lambda flag: f"`{flag[1].replace('-', '_')}`", " " + message)[1:]


class Error(Exception):
    """The base of certipack's exceptions. An invalid packing is a result, not an exception."""

    __module__ = "certipack"

    def __init__(self, message: str) -> None:
        super().__init__(in_python_terms(message))


class InputError(Error, ValueError):
    """Unusable input or options, or a file that cannot be read or written."""

    __module__ = "certipack"


class Rejected(Error):
    """A certificate does not prove its claim, or is about other files."""

    __module__ = "certipack"


class Undecided(Error):
    """A limit came before a certificate was checked. Elsewhere a limit gives the verdict `unknown`."""

    __module__ = "certipack"
