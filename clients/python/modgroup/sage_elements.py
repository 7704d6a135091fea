"""Elements of SageMath's SL2Z. Importing this needs SageMath."""

from typing import Any, Sequence

from sage.all import SL2Z, ZZ, MatrixSpace
from sage.modular.arithgroup.arithgroup_element import ArithmeticSubgroupElement

_MATRICES = MatrixSpace(ZZ, 2)


class Element(ArithmeticSubgroupElement):  # type: ignore[misc]
    """SageMath's own elements have no trace and no negative, and `matrix` makes one row of them."""

    def trace(self) -> Any:
        return self.matrix().trace()

    def __neg__(self) -> Any:
        return Element(SL2Z, -self.matrix())

    def __invert__(self) -> Any:
        return Element(SL2Z, super().__invert__().matrix())

    def __pow__(self, exponent: Any) -> Any:
        return Element(SL2Z, super().__pow__(exponent).matrix())

    def _matrix_(self, ring: Any = None) -> Any:
        return self.matrix().change_ring(ZZ if ring is None else ring)


def element(entries: Sequence[int]) -> Any:
    """In SL2Z or, if the determinant is not 1, the matrix over ZZ."""
    a, b, c, d = entries
    matrix = _MATRICES(list(entries))
    return Element(SL2Z, matrix) if a * d - b * c == 1 else matrix
