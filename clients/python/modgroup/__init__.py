"""Exact computation with subgroups of the modular group.

    >>> import modgroup as mg
    >>> G = mg.Gamma0(11)
    >>> G.genus(), G.cusps(), [[1, 1], [0, 1]] in G, G <= mg.Subgroup("gens(S, T^2)")
    (1, [oo, 0], True, False)

`help(mg.Subgroup)` lists what a group answers. `Client` is for the jobs of a service.

The public names are those in `__all__` and in `groups.__all__`, and the matrices S, T and U. The
other modules may change.
"""
# flake8: noqa: F401,F403

from . import groups, messages
from .client import Client
from .engine import LocalEngine
from .errors import BadInputError, LimitError, ModgroupError, UnavailableError
from .local import LocalService
from .messages import *
from .objects.backend import use
from .objects.families import SL2Z, Gamma, Gamma0, Gamma1, GammaH, Theta, census, census_count
from .objects.free_subgroup import FreeSubgroup
from .objects.lazy_list import LazyList
from .objects.subgroup import Subgroup
from .objects.subgroup import restore as _restore
from .objects.words import Word, decompose
from .records import Request
from .sagemath import to_sage
from .values import Infinity, Matrix
from .values import S as S
from .values import T as T
from .values import U as U
from .values import oo, to_decimal

__all__ = ["BadInputError", "Client", "FreeSubgroup", "Gamma", "Gamma0", "Gamma1", "GammaH",
           "Infinity", "LazyList", "LimitError", "LocalEngine", "LocalService", "Matrix",
           "ModgroupError", "Request", "SL2Z", "Subgroup", "Theta", "UnavailableError", "Word",
           "census", "census_count", "decompose", "groups", "oo", "to_decimal", "to_sage", "use"]
__all__ += messages.__all__
