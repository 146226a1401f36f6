"""What people write in Jupyter, reduced to the plain Markdown and TeX that every format reads."""

import re
from functools import lru_cache

_CODE = r"(?P<code>^ {0,3}(?P<fence>```+|~~~+).*?^ {0,3}(?P=fence)|(?P<ticks>`+).+?(?P=ticks))"
_DISPLAYED = (
    r"\$\$(?P<d1>.+?)\$\$",
    # Brackets are also escaped as \[ and \], so these count only around what is plainly TeX.
    r"\\?\\\[(?P<d2>(?:(?!\\\]).)*?(?:(?<!\\)[_^]|\\[a-zA-Z]| = ).*?)\\?\\\]",
    r"(?P<d3>\\begin\{(?P<name>[a-z]+\*?)\}.*?\\end\{(?P=name)\})",
)
_INLINE = (
    # A dollar sign next to a figure is a price, as in $5 or 5$/kWh; but 10$^5$ is a power.
    r"(?:(?<!\d)|(?=\$[\\^_]))\$(?P<i1>(?=\S)(?:\\.|[^$\\\n]|\n(?!\n))+?(?<=\S))\$(?!\d)",
    r"(?<!\d)(?<!\d )\$ +(?P<i2>[a-zA-Z]|[^$\n]*?[\\^_=][^$\n]*?) *\$(?!\d)",
    r"\\?\\\((?P<i3>.+?)\\?\\\)",
)
_TOKENS = (
    _CODE,
    r"(?P<comment><!--.*?-->)",
    *_DISPLAYED,
    *_INLINE,
    r"\\.",
    # A star between two factors, as in m*cp*dT, is a product and starts no emphasis.
    r"(?P<literal>\$|(?<=[^\W_]|\))\*{1,2}(?=[^\W_]|\())",
)
_START = r"(?=[`~<$\\*]|^ )"  # of any of them, which spares trying each at every letter
TOKEN = re.compile(f"{_START}(?:{'|'.join(_TOKENS)})", re.DOTALL | re.MULTILINE)


@lru_cache(maxsize=1024)
def standard(markdown: str) -> str:
    """With formulas between dollar signs alone, and every other dollar sign escaped."""

    def rewritten(found: re.Match[str]) -> str:
        if tex := tex_of(found):
            fence = "$$" if _is_displayed(found) else "$"
            return f"{fence}{standard_tex(tex)}{fence}"
        if found["literal"] and not _ends_emphasis(found):
            return "".join(f"\\{sign}" for sign in found[0])
        return "" if found["comment"] else found[0]

    return TOKEN.sub(rewritten, markdown)


def _ends_emphasis(stars: re.Match[str]) -> bool:
    """As the last do in **bold**(x), where the ones before them start a word."""
    opening = rf"(?:^|[\s(\[]){re.escape(stars[0])}(?=[^\s*])(?:(?!\n\n)[^*])*\Z"
    return stars[0] != "$" and bool(re.search(opening, stars.string[: stars.start()][-500:]))


def tex_of(found: re.Match[str]) -> str:
    return next(filter(None, found.group("d1", "d2", "d3", "i1", "i2", "i3")), "").strip()


def _is_displayed(found: re.Match[str]) -> bool:
    return any(found.group("d1", "d2", "d3"))


_SPELLINGS = {
    r"\\(?:text)?celsius(?![a-zA-Z])": r"\\text{°C}",
    r"\\(?:text)?degree(?![a-zA-Z]) ?": "°",
    r"\\tag\*\{([^{}]*)\}": r"\\qquad\\text{\1}",
    r"\\tag\{([^{}]*)\}": r"\\qquad\\text{(\1)}",
    r"\\(?:begin|end)\{(?:equation|displaymath)\*?\}|\\label\{[^{}]*\}|\\no(?:number|tag)": "",
    r"\\(begin|end)\{(?:align|eqnarray|split)\*?\}": r"\\\1{aligned}",
    r"\\(begin|end)\{(?:gather|multline)\*?\}": r"\\\1{gathered}",
    r"(?<=\d)\{,\}(?=\d)": r"\\text{,}",
    r"(?<!\\)%": r"\\%",  # TeX would drop the rest of "5 % of q" as a comment
}
_SWITCH = re.compile(r"\\(over|choose|rm|bf|it|sf|tt|cal)(?![a-zA-Z]) ?")
_BOUNDS = re.compile(r"\\(?:left|right)(?![a-z])|\\(?:begin|end)\{[^}]*\}|\\.|[{}&]")


@lru_cache(maxsize=4096)
def standard_tex(tex: str) -> str:
    """On one line, and without the older and looser commands that pandoc does not read."""
    tex = " ".join(re.sub(r"(?m)(?<![^\s])(?<!\d )%.*\n", " ", tex).split())
    for spelling, meant in _SPELLINGS.items():
        tex = re.sub(spelling, meant, tex)
    while switch := _SWITCH.search(tex):
        start, end = _group(tex, switch.start())
        before, after = tex[start : switch.start()], tex[switch.end() : end].strip()
        if command := {"over": "frac", "choose": "binom"}.get(switch[1]):
            group = rf"\{command}{{{before.strip()}}}{{{after}}}"
        else:
            group = rf"{before}\math{switch[1]}{{{after}}}"
        tex = tex[:start] + group + tex[end:]
    if r"\\" in tex and r"\begin" not in tex and r"\substack" not in tex:
        kind = "aligned" if "&" in tex else "gathered"
        tex = rf"\begin{{{kind}}} {tex} \end{{{kind}}}"
    return tex.strip()


def _group(tex: str, place: int) -> tuple[int, int]:
    """The start and end of the innermost braces, brackets or cell around a place."""
    starts = [0]
    for bound in _BOUNDS.finditer(tex):
        sign = bound[0]
        closes = sign in ("}", "&", r"\\", r"\right") or sign.startswith(r"\end")
        if closes and starts:
            start = starts.pop()
            if start <= place < bound.start():
                return start, bound.start()
        if sign == r"\left":
            delimiter = re.match(r"\s*(?:\\[a-zA-Z]+|\\?.)?", tex[bound.end() :])
            starts.append(bound.end() + (delimiter.end() if delimiter else 0))
        elif sign in ("{", "&", r"\\") or sign.startswith(r"\begin"):
            starts.append(bound.end())
    return max((start for start in starts if start <= place), default=0), len(tex)
