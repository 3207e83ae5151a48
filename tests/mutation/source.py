"""Just enough of C++ to find the conditions in proofs/. Spans are ranges of tokens.

It relies on clang-format, which puts blanks around a comparison and none inside the brackets of a template.
"""

import re
from dataclasses import dataclass

TOKEN = re.compile(
    r"""(?P<skip>//.*|^\#.*)|R"\(.*?\)"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|\d[\w'.]*|\w+
        |<=>|<<|>>|->|::|&&|\|\||\+\+|--|[-+*/<>=!&|^]=|\S""",
    re.M | re.X,
)
OPENING = ("(", "[", "{")
CLOSING = (")", "]", "}")


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    body: range


class Source:
    def __init__(self, path):
        self.name = path.name
        self.text = path.read_text()
        self.matches = [match for match in TOKEN.finditer(self.text) if not match["skip"]]
        self.tokens = [match[0] for match in self.matches]
        self.partner = {}
        unclosed = []
        for at, token in enumerate(self.tokens):
            if token in OPENING:
                unclosed.append(at)
            elif token in CLOSING:
                self.partner[at] = unclosed.pop()
                self.partner[self.partner[at]] = at
        self.functions = list(self._functions_in(range(len(self.tokens))))

    def _functions_in(self, span):
        start = span.start
        for at in self.outermost(span):
            if self.tokens[at] == "{":
                head = self.tokens[start:at]
                if "(" in head:
                    name = head.index("(") - 1
                    yield Function(head[name], " ".join(head[:name]), self.inside(at))
                else:
                    yield from self._functions_in(self.inside(at))
            if self.tokens[at] in ("{", ";"):
                start = self.partner.get(at, at) + 1

    def inside(self, bracket):
        return range(bracket + 1, self.partner[bracket])

    def outermost(self, span):
        """The tokens that are in no bracket, and the opening brackets."""
        at = span.start
        while at < span.stop:
            yield at
            at = self.partner[at] + 1 if self.tokens[at] in OPENING else at + 1

    def operators(self, span, *wanted):
        def stands_alone(match):
            return self.text[match.start() - 1].isspace() and self.text[match.end()].isspace()

        found = [at for at in self.outermost(span) if self.tokens[at] in wanted]
        return [at for at in found if self.tokens[at] in (",", ";") or stands_alone(self.matches[at])]

    def split(self, span, *separators):
        cuts = [span.start - 1, *self.operators(span, *separators), span.stop]
        return [range(before + 1, after) for before, after in zip(cuts, cuts[1:], strict=False)]

    def until_semicolon(self, start):
        return range(
            start, next(at for at in self.outermost(range(start, len(self.tokens))) if self.tokens[at] == ";")
        )

    def lambda_at(self, at):
        """The body of the lambda that starts here, if one does."""
        if self.tokens[at] != "[" or self.tokens[at - 1] not in ("=", "(", ","):
            return None
        return self.inside(next(i for i in self.outermost(range(at, len(self.tokens))) if self.tokens[i] == "{"))

    def without_lambdas(self, span):
        at = span.start
        while at < span.stop:
            yield at
            body = self.lambda_at(at)
            at = body.stop + 1 if body else at + 1

    def function_at(self, at):
        return next(function for function in self.functions if at in function.body)

    def line_of(self, at):
        return self.text.count("\n", 0, self.matches[at].start()) + 1

    def quote(self, span):
        return " ".join(self.text[self.matches[span.start].start() : self.matches[span[-1]].end()].split())
