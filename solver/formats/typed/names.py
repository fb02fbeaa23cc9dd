"""Names that may not be what their author meant."""

from collections import Counter
from collections.abc import Sequence

from pivotwise.solver.formats.typed.statements import Statement


def listing(names: Sequence[str], most: int = 12) -> str:
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def unify_names(statements: list[Statement]) -> list[str]:
    """Make X1 and x1 one variable, unless they meet in one statement. Returns the notices."""
    spellings: dict[str, Counter[str]] = {}
    distinct = set()
    for statement in statements:
        here: dict[str, str] = {}
        for token in statement.tokens:
            if token.word and (statement.keyword or statement.has_relation):
                spellings.setdefault(token.word, Counter())[token.value] += 1
                if here.setdefault(token.word, token.value) != token.value:
                    distinct.add(token.word)
    chosen = {w: used.most_common(1)[0][0] for w, used in spellings.items() if w not in distinct}
    notices = []
    for statement in statements:
        for k, token in enumerate(statement.tokens):
            if (name := chosen.get(token.word, token.value)) != token.value:
                notices.append(f"{token.value} and {name} are read as one variable, {name}.")
                statement.tokens[k] = token._replace(value=name)
    _refuse_products(statements, spellings)
    return notices


def _refuse_products(statements: list[Statement], spellings: dict[str, Counter[str]]) -> None:
    """A lone xy, beside variables x and y, is a product."""
    for statement in statements:
        for token in statement.tokens:
            if token.word in spellings and spellings[token.word].total() == 1:
                for cut in range(1, min(len(token.word), 8)):
                    if token.word[:cut] in spellings and token.word[cut:] in spellings:
                        message = (
                            f"{token.value} looks like {token.value[:cut]} times "
                            f"{token.value[cut:]}, which is not linear. If it is a variable of "
                            f"its own, state its sign: {token.value} >= 0."
                        )
                        raise token.error("nonlinear", message)
