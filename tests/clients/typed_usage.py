"""What a type checker sees of the Python client. mypy checks this file; nothing runs it."""
# flake8: noqa: F841
from fractions import Fraction

import modgroup
from modgroup import groups


def use_objects(G: modgroup.Subgroup) -> None:
    H: modgroup.Subgroup = (G & modgroup.Gamma0(4) | "gens(S)").conjugate(modgroup.T**-1)
    _genus: int = H.lifts()[0].genus()
    _traces: list[int] = [(-g * modgroup.S).trace() for g in H.generators()[:10]]
    _index: int = G.index()  # type: ignore[assignment]
    G.plot("globe")  # type: ignore[arg-type]


def use(client: modgroup.Client) -> None:
    result = client.analyze(groups.gens("S", [[1, 2], [0, 1]]), ["farey"], psl2=True)
    _vertices: list[Fraction] | None = result.farey.vertices if result.farey else None
    _rank: int = result.free_rank
    _count: int = client.run(modgroup.Census(6, progress=lambda p: p.done)).class_count
    for group in client.iter_census(6):
        _width: int = client.reduce_cusps(group, [Fraction(1, 2), modgroup.oo]).cusps[0].width
        _g: modgroup.Matrix = client.locate(group, (0, Fraction(1, 2))).points[0].element

    # Each of these is an error, and mypy --strict reports an `ignore` that ignores nothing.
    client.analyze("SL2Z", method="guess")  # type: ignore[arg-type]
    client.analyze("SL2Z", word=True)  # type: ignore[call-arg]
    client.compare("SL2Z", "Theta").genus  # type: ignore[attr-defined]
    _index: int = result.index  # type: ignore[assignment]
    _name: str = next(client.iter_lifts("Gamma0(4)"))  # type: ignore[assignment]
