"""How a group shows itself: in a terminal, in a notebook and in LaTeX."""

import binascii
import re

from ..errors import LimitError, ModgroupError
from ..records import escape, show
from .algebra import Algebra

_LARGEST_DRAWN = 200  # The projective index up to which a notebook shows the polygon unasked.
_NAME = re.compile(r"SL2Z|Theta|Gamma(\^?[01])?\(\d+\)|GammaH\(\d+, ?\[[\d, -]*\]\)")
_HEADING = '<th style="text-align:left;padding-right:1em">'
_ROWS = {"index": "index", "genus": "genus", "cusps": "cusp_count",
         "elliptic points of order 2": "e2", "elliptic points of order 3": "e3",
         "free rank": "free_rank"}


def as_text(group: Algebra) -> str:
    """Its name, or else what it was given as if that is short, or else its invariants."""
    if _NAME.fullmatch(group._text):
        return group._text
    try:
        return group.name() or group._text or _described(group)
    except ModgroupError:  # A group must be able to appear in the report of an error.
        return group._text or "<subgroup of SL2(Z)>"


def _described(group: Algebra) -> str:
    if not group.has_finite_index():
        return f"<subgroup of SL2(Z) of infinite index and rank {group._generator_count()}>"
    return f"<subgroup of SL2(Z) of index {show(group.index())} and genus {show(group.genus())}>"


def as_html(group: Algebra) -> str:
    """Its invariants, and beside them its polygon if that is small."""
    title = f"<b><code>{escape(as_text(group))}</code></b>"
    try:
        analysis = group._analysis()
    except LimitError:
        return title
    rows = {"index": "infinite"} | {label: show(group._invariant(key))
                                    for label, key in _ROWS.items() if analysis.HasField(key)}
    rows["contains -I"] = "yes" if group.is_even() else "no"
    table = "".join(f"<tr>{_HEADING}{label}</th><td>{text}</td></tr>"
                    for label, text in rows.items())
    picture = ""
    if analysis.finite_index and group._invariant("projective_index") <= _LARGEST_DRAWN:
        data = binascii.b2a_base64(group.plot().document.encode(), newline=False).decode()
        picture = (f'<img src="data:image/svg+xml;base64,{data}" alt="The special polygon" '
                   'style="max-height:18em;max-width:100%">')
    return ('<div style="display:flex;flex-wrap:wrap;gap:2em;align-items:center">'
            f"<div>{title}<table>{table}</table></div>{picture}</div>")


def as_latex(group: Algebra) -> str:
    text = as_text(group)
    if not _NAME.fullmatch(text):
        plain = re.sub(r"[\\{}$&#^_%~]", lambda found: rf"\symbol{{{ord(found[0])}}}", text)
        return rf"\texttt{{{plain}}}"
    special = {"SL2Z": r"\mathrm{SL}_2(\mathbf{Z})", "Theta": r"\Gamma_\theta"}
    return special.get(text) or "\\" + re.sub(r"Gamma([01H])", r"Gamma_\1", text)
