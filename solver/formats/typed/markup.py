"""Text without its markup: LaTeX, Markdown, block comments and the odd characters of PDFs.

Every replacement is padded to the length of what it replaces, so places stay true.
"""

import re
import unicodedata
from collections.abc import Callable

from pivotwise.solver.formats.decoding import FULL_WIDTH
from pivotwise.solver.typeset.tex_escape import MATH, unescape

QUOTED = r'"(?:[^"\n]|"")+"'
BREAK = "\v"  # The end of a row in LaTeX. Like a line's end, it need not end a statement.

# Full-width signs, and those that the Symbol font leaves in a private area.
_CHARACTERS = FULL_WIDTH | {
    0xF0A3: ord("≤"),
    0xF0B3: ord("≥"),
    0xF0B7: ord("•"),
    **{0xF000 + code: code for code in b"+-<=> ,()"},
    **dict.fromkeys(map(ord, "\v\f\x1a\x85"), ord(" ")),
    # Word's italic letters.
    **{c: ord(unicodedata.normalize("NFKC", chr(c))) for c in range(0x1D400, 0x1D6A4)},
    ord("、"): ord(","),
    ord("。"): ord("."),
}
_IS_LATEX = re.compile(
    r"\\(?:begin|[lg]eq?|max|min|text\w*|[dt]?frac|quad|cdot|name|in|math\w+)(?![a-zA-Z])|\\\\\s*$|\$[^$\n]*[=_<>][^$\n]*\$(?!\d)",
    re.M,
)

_GROUP = r"\{((?:\\.|[^{}\\\n]|\{(?:\\.|[^{}\\\n]){0,300}\}){0,1200})\}"
_WORDS = {
    **{name[1:]: sign for sign, name in reversed(MATH.items()) if name[1:].isalpha()},
    **dict.fromkeys(["le", "leq", "leqslant", "leqq"], "<="),
    **dict.fromkeys(["ge", "geq", "geqslant", "geqq"], ">="),
    **dict.fromkeys(["dots", "ldots", "cdots", "dotsc", "dotsb"], "…"),
    **dict.fromkeys(["to", "longrightarrow"], "→"),
    **{word: word for word in ("max", "min", "maximize", "minimize")},
    "lt": "<",
    "gt": ">",
    "in": "∈",
    "forall": "∀",
    "ast": "*",
    "mid": "|",
    "colon": ":",
    "cr": BREAK,
    "item": BREAK,
    "st": "s.t",
    "newline": BREAK,
    "R": "R",
    "Z": "Z",
}
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_FONT = r"\\(?:text(?:rm|it|bf|sf)?|math(?:rm|it|bf|sf)|boldsymbol|bm)"
_FRACTION = r"\\(?:[dts]|nice)?frac ?"
_IGNORED = (
    "quad qquad left right big Big displaystyle textstyle nonumber notag hline allowbreak limits "
    "noindent centering par rm bf it text textrm textbf textit emph mbox hbox mathrm mathit mathbf "
    "mathbb operatorname ensuremath boldsymbol mathop heading intertext maketitle rowname "
    "simplexlayout substack"
)


def plain_lines(lines: list[str]) -> list[str]:
    text = "\n".join(lines)
    text = _outside_quotes(r"[^\n\"]+", lambda m: m[0].translate(_CHARACTERS), text)
    if _IS_LATEX.search(re.sub(QUOTED, "", text)):
        return _without_latex(text).split("\n")
    # A line comment goes first, so that a /* within it opens nothing.
    markup = (
        r"(?:#|//).*|/\*(?s:.*?)(?:\*/|\Z)"
        r"|^```.*|`|(?<![\w)])\*\*(?=\w)|(?<=[\w:.])\*\*(?!\s*[\d(])"
    )
    return _outside_quotes(markup, _blank, text).split("\n")


def _outside_quotes(pattern: str, new: Callable[[re.Match[str]], str], text: str) -> str:
    def replaced(match: re.Match[str]) -> str:
        return match[0] if match["quoted"] else new(match).ljust(len(match[0]))

    return re.sub(rf"{pattern}|(?P<quoted>(?<!\\){QUOTED})", replaced, text, flags=re.M)


def _blank(match: re.Match[str]) -> str:
    return re.sub(r".", " ", match[0])


def _quoted(latex: str) -> str:
    name = unicodedata.normalize("NFC", unescape(latex)).strip()
    return '"' + name.replace('"', '""') + '"' if name else ""


def _without_latex(text: str) -> str:
    for pattern, new in _STEPS:
        text = _outside_quotes(pattern, new, text)
    return text


def _name(match: re.Match[str]) -> str:
    """Our own export's names: perhaps in several pieces, and with a subscript."""
    pieces = re.findall(rf"\\name{_GROUP}", match[0])
    index = re.search(r"_(\d|\{\d+\})$", match[0])
    return _quoted("".join(pieces) + (index[1].strip("{}") if index else ""))


def _row_label(match: re.Match[str]) -> str:
    words = unescape(match[1])
    declares = re.search(
        r"free|unrestricted|urs|integer|binary|negative|positive|^\s*(and|for)\b", words
    )
    return match[0] if declares or words.lstrip().startswith("(") else f" [{_quoted(match[1])}]"


def _conditions(subscript: str) -> str:
    """What stands under max or min is a statement, unless it only names the variables."""
    says = re.search(r"[<>=≤≥]|\\[lg][et]|(?:\\in|∈)\s*(?:\\mathbb|\\?[RZN]\b|\[|\\\{)", subscript)
    return f"{subscript};" if says else ""


def _mixed(match: re.Match[str]) -> str:
    """A whole number before a proper fraction is added to it, as in 7½."""
    whole, above, below = (part.strip("{}") for part in match.groups()[:3])
    return f"{whole}  {above}/{below}" if int(above) < int(below) else match[0]


def _command(match: re.Match[str]) -> str:
    if match[1] in _WORDS:
        # To the right, so that a Greek letter stays beside its subscript.
        return _WORDS[match[1]].rjust(len(match[0]))
    return "" if match[1] in _IGNORED.split() else match[0]


_STEPS: list[tuple[str, Callable[[re.Match[str]], str]]] = [
    (r"(?<!\\)%.*", _blank),
    (
        r"\A(?s:.*?)\\begin\{document\}|\\(?:section\*\{Standard form\}|end\{document\})(?s:.*)",
        _blank,
    ),
    (
        rf"\\(?:label|tag\*?|[hv]space\*?|[hv]?phantom|aside(?!\{{And )"
        rf"|(?:sub)?section\*?|end){_GROUP}",
        _blank,
    ),
    (
        rf"\\begin\{{(?:array|tabular|alignat\*?|alignedat)\}}(?:\[\w\])?{_GROUP}|\\begin{_GROUP}",
        _blank,
    ),
    (r"^ {0,8}[-*+](?= +(?:\$|\\\())|\*\*(?=[^\W\d])|(?<=[\w:.])\*\*(?!\s*[\d(])", _blank),
    (rf"\\multicolumn\{{\d+\}}{_GROUP}", _blank),
    (r"_\{\\name\{(\w+)\}\}", lambda m: f"_{{{m[1]}}}"),
    (
        rf"_(?:\{{{_FONT}\{{(\w+)\}}\}}|{_FONT}\{{(\w+)\}}|\{{\\rm (\w+)\}})",
        lambda m: f"_{{{m[1] or m[2] or m[3]}}}",
    ),
    # To the right, so that a name stays beside its subscript.
    (rf"{_FONT}\{{(?!max|min)(\w+)\}}(?=_)", lambda m: m[1].rjust(len(m[0]))),
    (
        rf"\\({'|'.join(_ACCENTS)})(?:\{{(\w)\}}| (\w))",
        lambda m: ((m[2] or m[3]) + _ACCENTS[m[1]]).rjust(len(m[0])),
    ),
    (rf"\\heading{_GROUP}", lambda m: _quoted(m[1])),
    (rf"(?:\\name{_GROUP}(?:\\allowbreak)?)+(?:_(?:\d|\{{\d+\}}))?", _name),
    (
        rf"(?<=[\d}}]) {{0,9}}(?:&[ &]{{0,9}}|\\quad )"
        rf"\\(?:text|wrapped|rowname){_GROUP}(?= {{0,9}}(?:\\\\|\$?$))",
        _row_label,
    ),
    (rf"\\(?:underset|overset){_GROUP}", lambda m: _conditions(m[1])),
    (
        rf"(?:\\[a-z]{{1,12}}\*?\{{)?\\?(max|min)[a-z]{{0,5}}\}}?(?:\\limits)?_(?:{_GROUP}|\w)",
        lambda m: _conditions(m[2] or "") + m[1],
    ),
    (r"\d(?:\d|(?:\{,\}|\\,)\d){1,500}", lambda m: m[0].replace("{,}", ",").replace("\\,", " ")),
    (
        rf"(?<![\w.,^}}])(\d+)(?: |\\,)?{_FRACTION}(\{{\d{{1,9}}\}}|\d) ?(\{{\d{{1,9}}\}}|\d)",
        _mixed,
    ),
    (
        rf"{_FRACTION}(?:{_GROUP}|(\d)) ?(?:{_GROUP}|(\w))",
        lambda m: f"({_part(m[2] or m[1])}/{_part(m[4] or m[3])})",
    ),
    (r"\\\\(?:\[[^]\n]{0,20}\])?|\\[][]", lambda m: BREAK),
    (r"\\(?:left|right)(?:\.|\\[{}])|\\[,;:! ()]|[&~]|\\?\$", _blank),
    (r"\\([a-zA-Z]+)", _command),
    # Braces stay only round a subscript, or as a set.
    (r"_\{[\w, ]{1,40}\}|\\[{}%]|[{}]", lambda m: m[0].replace("\\", " ") if len(m[0]) > 1 else ""),
]


def _part(text: str) -> str:
    return text if text.strip().isalnum() else f"({text})"
