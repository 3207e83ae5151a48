"""Finds the places at which the checker can be weakened.

Each condition is followed with the value that lets more certificates through: true for a `require`, false for the
guard of a `throw`, the opposite under a `!`, and so on into the predicates, lambdas and variables that it names.
"""

import re
from collections import defaultdict

# Predicates that decide what a check is applied to without standing in its condition, and their lenient values.
FURTHER_PREDICATES = {"allows": [True, False], "is_simple": [True], "lies_beside": [True], "tile_holds_one": [True]}

# For a comparison and the value that it should have more often, the relations of switches.hpp that replace it.
WEAKER = {
    ("<", True): ["<="],
    (">", True): [">="],
    ("<=", True): ["nearly <="],
    (">=", True): ["nearly >="],
    ("==", True): ["<=", ">="],
    ("!=", True): [],
    ("<", False): ["clearly <"],
    (">", False): ["clearly >"],
    ("<=", False): ["<"],
    (">=", False): [">"],
    ("==", False): [],
    ("!=", False): ["<", ">"],
}
COMPARISONS = {operator for operator, _ in WEAKER}
CALL_OF_CHECK = re.compile(r"(.*\.)?(check|require_|refute|run)\w*\(.*|\(.* \? check_.*")


class Sites:
    """`found` maps a source, a span and a kind of switch to the changes that are made there."""

    def __init__(self, sources):
        self.sources = sources
        self.found = defaultdict(set)
        self.followed = set()
        for source in sources:
            if source.name == "main.cpp":
                continue
            for function in source.functions:
                self._scan(source, function)
                for lenient in FURTHER_PREDICATES.get(function.name, []):
                    self._predicate(source, function.body, lenient)

    def _scan(self, source, function):
        tokens = source.tokens
        for at in function.body:
            if tokens[at : at + 2] == ["require", "("]:
                arguments = source.inside(at + 1)
                self._condition(source, range(arguments.start, source.operators(arguments, ",")[-1]), True)
            elif tokens[at] in ("integer", "index") and tokens[at + 1] == "(":
                self._limits(source, at)
            elif tokens[at] == "if" and tokens[at + 1] == "(":
                self._guard(source, function, at)
            elif (
                tokens[at - 1] in ("{", "}", ";") and self._refuses(source, at) and not self._is_guarded(source, at)
            ):
                self.found[source, source.until_semicolon(at), "statement"].add("removed")
            self._call(source, at)

    @staticmethod
    def _refuses(source, at):
        return re.match(r"throw |(reader_? \. )?fail \(", " ".join(source.tokens[at : at + 4]))

    @staticmethod
    def _is_guarded(source, at):
        return source.tokens[at - 2 : at] == [")", "{"] and source.tokens[source.partner[at - 2] - 1] == "if"

    def _call(self, source, at):
        """A statement that calls a check for its refusal alone."""
        before, token = source.tokens[at - 1 : at + 1]
        follows_head = before == ")" and source.tokens[source.partner[at - 1] - 1] in ("if", "for")
        if before not in ("{", "}", ";", "return") and not follows_head:
            return
        if token in ("if", "for", "while", "do", "else", "return", "const", "{", "}", ")", ".", "require"):
            return
        rest = source.outermost(range(at, len(source.tokens)))
        call = range(at, next(i for i in rest if source.tokens[i] in (";", ")", "}")))
        is_statement = call and source.tokens[call.stop] == ";" and not source.operators(call, "=")
        if is_statement and CALL_OF_CHECK.fullmatch(source.quote(call)):
            self.found[source, call, "statement"].add("removed")

    def _limits(self, source, at):
        arguments = source.split(source.inside(at + 1), ",")
        changes = ("one less", "one more") if source.tokens[at] == "integer" else ("one more",)
        for argument, change in zip(arguments, changes, strict=True):
            if not source.quote(argument).startswith("LONG_"):
                self.found[source, argument, "limit"].add(change)

    def _guard(self, source, function, at):
        condition = source.split(source.inside(at + 1), ";")[-1]
        then = condition.stop + (2 if source.tokens[condition.stop + 1] == "{" else 1)
        if self._refuses(source, then):
            self._condition(source, condition, False)
        elif function.result.endswith("void") and source.tokens[then : then + 2] in (
            ["return", ";"],
            ["continue", ";"],
        ):
            self._condition(source, condition, True)  # what is skipped is not checked

    def _condition(self, source, span, lenient, is_forced=True):
        """`is_forced` asks for a mutant in which all of the span has the lenient value."""
        if source.quote(span) in ("true", "false"):
            return
        if is_forced:
            self.found[source, span, "condition"].add(str(lenient).lower())
        if marks := source.operators(span, "?"):
            colon = source.operators(span, ":")[0]
            for branch in range(marks[0] + 1, colon), range(colon + 1, span.stop):
                self._condition(source, branch, lenient, is_forced=not source.operators(branch, "?"))
        elif joint := source.operators(span, "||") or source.operators(span, "&&"):
            operator = source.tokens[joint[0]]
            for operand in source.split(span, operator):
                self._condition(source, operand, lenient, is_forced=(operator == "&&") == lenient)
        elif comparison := source.operators(span, *COMPARISONS):
            changes = WEAKER[source.tokens[comparison[0]], lenient]
            if "sign" in source.tokens[span.start : comparison[0]]:  # one step past a sign, the result is constant
                changes = [change for change in changes if " " not in change]
            self.found[source, span, "comparison"].update(changes)
            self._optionals(source, span)
        elif source.tokens[span.start] == "!":
            self._condition(source, span[1:], not lenient, is_forced=False)
        elif source.partner.get(span.start) == span[-1]:
            self._condition(source, span[1:-1], lenient, is_forced=False)
        else:
            self._follow(source, span, lenient)

    def _follow(self, source, span, lenient):
        """Into the variable that the span is, or the predicate that it calls."""
        self._optionals(source, span)
        is_call = source.tokens[span[-1]] == ")"
        at = source.partner[span[-1]] - 1 if is_call else span[-1]
        if source.tokens[at] == ">":
            at -= 3  # the name before one template argument
        if source.tokens[at] in ("all_of", "any_of", "none_of"):
            lenient ^= source.tokens[at] == "none_of"
            test = source.split(source.inside(at + 1), ",")[-1]
            if body := source.lambda_at(test.start):
                return self._predicate(source, body, lenient)
            at = test[-1]
        name = source.tokens[at]
        self._local(source, source.function_at(at).body, name, lenient, is_whole=len(span) == 1)
        for owner, function in self._definitions(source, name):
            if function.result.endswith("bool"):
                self._predicate(owner, function.body, lenient)

    def _definitions(self, source, name):
        if name == "empty":  # nearly always that of a standard container
            return [(source, f) for f in source.functions if f.name == name]
        found = [(owner, f) for owner in self.sources for f in owner.functions if f.name == name]
        return [(owner, f) for owner, f in found if owner is source] or found

    def _is_new(self, *key):
        return key not in self.followed and not self.followed.add(key)

    def _local(self, source, scope, name, lenient, is_whole):
        """A lambda of this name, or the values that a Boolean variable is given."""
        tokens = source.tokens
        is_boolean = is_whole and any(tokens[at : at + 3] == ["bool", name, "="] for at in scope)
        for at in scope:
            if tokens[at] != name or tokens[at + 1] not in ("=", "&=", "|="):
                continue
            if body := source.lambda_at(at + 2):
                self._predicate(source, body, lenient)
            elif is_boolean and self._is_new(source, at, lenient):
                self._condition(source, source.until_semicolon(at + 2), lenient)

    def _predicate(self, source, body, lenient):
        if not self._is_new(source, body, lenient):
            return
        for at in source.without_lambdas(body):
            if source.tokens[at] == "return":
                self._condition(source, source.until_semicolon(at + 1), lenient)
            elif source.tokens[at : at + 2] == ["if", "("]:
                condition = source.inside(at + 1)
                then = source.tokens[condition.stop + 1 : condition.stop + 3]
                if then in (["return", "true"], ["return", "false"], ["continue", ";"]):
                    self._condition(source, condition, lenient != (then[1] == "false"))

    def _optionals(self, source, span):
        """Into the functions that it calls and that refuse by having no value."""
        for call in source.without_lambdas(span):
            for owner, function in self._definitions(source, source.tokens[call]):
                for at in function.body if "optional" in function.result else []:
                    if (
                        owner.tokens[at + 1 : at + 5] == ["?", "std", "::", "nullopt"]
                        and owner.tokens[at].isidentifier()
                    ):
                        self._condition(owner, range(at, at + 1), False)
