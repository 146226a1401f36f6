"""The Markdown and TeX of prose: escaping it, filling it in, and reading it as plain text."""

import re
import unicodedata
from collections.abc import Callable, Container
from functools import lru_cache

from hxlib.inputs.units import SUPERSCRIPTS
from hxlib.notation.dialect import TOKEN, tex_of
from hxlib.notation.digits import as_tex

_MATH = r"(?<!\\)\$\$.+?\$\$|(?<!\\)\$(?=\S)[^$]+?(?<=\S)\$(?!\d)"
_NAME = r"\{(?P<given>\w+)(?::(?P<style>[^{}]*))?\}"
_PLACEHOLDER = re.compile(f"{_NAME}|{TOKEN.pattern}", TOKEN.flags)
_TEX = re.compile(rf"{_NAME}|\\[a-zA-Z]+|\\.|\S")
_TAKES_TWO = re.compile(r"\\([dtc]?frac|binom|(over|under)set|stackrel|textcolor|SI|qty)")
_TAKES_ONE = re.compile(
    r"[_^]|\\((math|text|over|under|wide)[a-z]*|d*dot|bar|hat|tilde|vec|check|sqrt|operatorname"
    r"|boldsymbol|bm|boxed|begin|end|tag|label|mbox|color|cancel|[hv]?phantom|hspace)"
)


@lru_cache(maxsize=4096)
def escape(text: str) -> str:
    """Someone's text, made safe to stand in Markdown as nothing but text."""
    line = " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", text).split(" "))
    line = re.sub(r"[\\`*_{}\[\]<>#$~^|&@!\"]|--|\.\.\.|::", lambda m: "\\" + "\\".join(m[0]), line)
    return re.sub(r"^(\(?\w{0,4})([-+.):=%])(?= |$)", r"\1\\\2", line.strip())


def placeholders(text: str, known: Container[str] = ()) -> list[str]:
    names: list[str] = []

    def noted(name: str, style: str) -> str:
        names.append(name)
        return ""

    fill(text, noted, known)
    return names


def fill(text: str, value: Callable[[str, str], str], known: Container[str] = ()) -> str:
    """Replace each {name} or {name:style}.

    In mathematics, braces are also TeX's. There a placeholder is a `known` name that is no
    argument, as m is in \\dot{m}, and has no subscript or power; or any name that ends an equation.
    """

    def replaced(found: re.Match[str]) -> str:
        if found["given"]:
            return value(found["given"], found["style"] or "")
        if tex := tex_of(found):
            return found[0].replace(tex, _filled_tex(tex, value, known), 1)
        return re.sub(_NAME, replaced, found[0]) if found["code"] else found[0]

    return _PLACEHOLDER.sub(replaced, text)


def _filled_tex(tex: str, value: Callable[[str, str], str], known: Container[str]) -> str:
    owed = [0]  # the arguments still to come, at each depth of braces
    in_text, last = [False], ""

    def replaced(found: re.Match[str]) -> str:
        nonlocal last
        token, name, after = found[0], found["given"], tex[found.end() :].lstrip()
        is_argument, previous, last = owed[-1] > 0, last, token
        owed[-1] -= is_argument and token != "}"
        if token == "{":
            owed.append(0)
            in_text.append(in_text[-1] or previous.startswith((r"\text", r"\mbox")))
        elif token == "}" and owed[1:]:
            del owed[-1], in_text[-1]
        elif _TAKES_TWO.fullmatch(token) or _TAKES_ONE.fullmatch(token):
            owed[-1] += 1 + bool(_TAKES_TWO.fullmatch(token))
        if not name or is_argument or after[:1] in ("_", "^", "'") or name[0].isdigit():
            return token
        if name not in known and not (previous == "=" and not after):
            return token
        written = re.sub(r"\\(\W|_)", r"\1", value(name, found["style"] or ""))
        is_number = re.match(r"[-−+]?\d[\d.]*(×10\S+)?(\u00a0|$)", written)
        if is_number and not in_text[-1]:
            return "{" + as_tex(written) + "}"
        words = re.sub(r"[%&#_$]", r"\\\g<0>", re.sub(r"[\\{}]", "", written))
        return words if in_text[-1] else rf"\text{{{words}}}"

    return _TEX.sub(replaced, tex)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def plain(markdown: str) -> str:
    """For a terminal, or alt text."""

    def convert(found: re.Match[str]) -> str:
        if found[0].startswith("$"):
            text = plain_tex(found[0].strip("$"))
            return text.replace(" ", "\u00a0") if len(text) < 30 else text
        return found[1] or found[2] or found[3] or ""

    markup = rf"{_MATH}|\\(\W|_)|`([^`]*)`|\[([^\]]*)\]\([^)]*\)|\*+(?=\S)|(?<=\S)\*+"
    return re.sub(markup, convert, markdown, flags=re.DOTALL)


_SIGNS = {"times": "×", "cdot": "·", "le": "≤", "ge": "≥", "approx": "≈", "to": "→", "infty": "∞"}
_SIGNS |= {"varepsilon": "ε", "lambda": "λ", "lceil": "⌈", "rceil": "⌉", "propto": "∝", "pm": "±"}
_SIGNS |= dict.fromkeys(["left", "right", "Bigg", "mathrm", "text", "dot"], "") | {
    "sqrt": "√",
    "quad": " ",
}
_SIGNS |= {"leq": "≤", "geq": "≥", "neq": "≠", "ne": "≠", "ll": "≪", "gg": "≫", "equiv": "≡"}
_SIGNS |= {"partial": "∂", "sum": "Σ", "int": "∫", "rightarrow": "→", "qquad": " ", "sim": "~"}
_SIGNS |= dict.fromkeys(["boxed", "mathbf", "mathit", "operatorname", "displaystyle", "big"], "")
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*)\}"
_STACKED = re.compile(rf"\\[dt]?frac\s*{_GROUP}\s*{_GROUP}|\\sqrt{_GROUP}")
# What would read as part of the denominator before it.
_FACTOR = re.compile(r"\s*(?![-+=<>,.;)}]|\\(?:right|q?quad|approx|[lg]eq?\b))\S")


def _flattened(found: re.Match[str]) -> str:
    def whole(tex: str) -> str:
        return (
            tex
            if re.fullmatch(r"[\d.]+|(\\[A-Za-z]+|[A-Za-z])(_\w|_\{[\w,]*\})?", tex)
            else f"({tex})"
        )

    if found[3] is not None:
        return f"√{whole(found[3])}"
    quotient = f"{whole(found[1])}/{whole(found[2])}"
    return f"({quotient})" if _FACTOR.match(found.string, found.end()) else quotient


@lru_cache(maxsize=256)
def _sign(command: str) -> str:
    case = "CAPITAL" if command[0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {command.upper()}")
    except KeyError:
        return _SIGNS.get(command, command)


@lru_cache(maxsize=4096)
def plain_tex(tex: str) -> str:
    def command(found: re.Match[str]) -> str:
        return _sign(found[1]) + ("" if found[1] in ("Delta", "lceil") else found[2])

    text = re.sub(r"\\bar\{T\}_\{?([hc])", r"T_{\1m", tex).replace(r"\bar{T}", "T_m")
    text = re.sub(r"\\(?:begin|end)\{\w+\*?\}|(?<!\\)&", "", text).replace(r"\\", "; ")
    text = re.sub(r"\^\\circ|\^\{\\circ\}", "°", text)
    while (flat := _STACKED.sub(_flattened, text)) != text:
        text = flat
    text = re.sub(r"\^\{(-?\d+)\}|\^(\d)", lambda m: (m[1] or m[2]).translate(SUPERSCRIPTS), text)
    text = re.sub(r"\\([A-Za-z]+)( ?)", command, re.sub(r"(?<=\d)\\times ", "×", text))
    text = re.sub(r"\\[,; ]", " ", text).replace(r"\%", "%").replace("''", "″")
    text = re.sub(r"(?<=[_,{][a-z]),(?=[a-z]\b)", "", text)
    text = re.sub(
        rf"\^{_GROUP}", lambda m: f"^({m[1]})" if re.search("[-/+ ]", m[1]) else m[0], text
    )
    return re.sub("[{}]", "", text).replace("-", "−")
