"""Groups from a test of membership."""
import itertools
import random

import pytest

import modgroup as mg
from modgroup import Subgroup


class Counted:
    def __init__(self, function):
        self.function, self.calls = function, 0

    def __call__(self, g):
        self.calls += 1
        return self.function(g)


def test_a_group_comes_back_from_its_own_test():
    rng = random.Random(1)
    even = rng.sample(list(mg.census(range(1, 11))), 1)
    for G in [mg.Gamma1(3), *even, rng.choice(mg.Gamma0(11).lifts())]:
        assert Subgroup.from_membership(G.__contains__) == G
        assert Subgroup.from_membership(G.__contains__, key=G.coset_representative) == G


def test_congruences():
    for n in range(1, 13):
        assert Subgroup.from_membership(lambda m: m.b % n == 0) == mg.Gamma0(n, upper=True)
        assert Subgroup.from_membership(
            lambda m: not any(x % n for x in (m.a - 1, m.b, m.c))) == mg.Gamma(n)


def test_with_a_key_the_calls_are_linear():
    p = 20011
    test = Counted(lambda m: m.c % p == 0)
    key = Counted(lambda m: m.d * pow(m.c, -1, p) % p if m.c % p else p)
    assert Subgroup.from_membership(test, key) == mg.Gamma0(p)
    assert test.calls + key.calls < 7 * p


@pytest.mark.parametrize("test", [
    lambda m: m.c % 5,  # Not even the identity.
    lambda m: m.c % 2 == 0 or m.c % 3 == 0,
    lambda m: m.c % 5 == 0 or m.b % 5 == 0,
    lambda m: m.c % 5 == 0 and m.a > 0,
    lambda m: m.c % 7 == 0 and m.d % 7 in (1, 2),
    lambda m: m.c % 5 == 0 and abs(m.b) < 1000,
    lambda m: m.c % 5 == 0 or abs(m.c) > 10**6,
    lambda m: m.trace() % 2 == 0,
    lambda m: m != -mg.S**4,
    lambda m: m.b % 3 != 1,
])
def test_a_test_that_defines_no_group_is_reported(test):
    with pytest.raises(mg.BadInputError, match=r"defines no group: Matrix\(") as refusal:
        Subgroup.from_membership(test)
    assert refusal.value.reason == "NOT_A_GROUP"


@pytest.mark.parametrize("key", [
    lambda m: 0,
    lambda m: m,
    lambda m: m.c % 5,
    lambda m: (m.c % 5, m.d % 5),  # The cosets of a smaller group.
    lambda m: m.a * pow(m.c, -1, 5) % 5 if m.c % 5 else 5,  # Left cosets.
])
def test_a_wrong_key_is_reported(key):
    with pytest.raises(mg.BadInputError, match="the test and the key define no group"):
        Subgroup.from_membership(lambda m: m.c % 5 == 0, key)


def test_a_test_that_is_wrong_at_one_small_matrix_is_reported():
    for entries in itertools.product(range(-2, 3), repeat=4):
        if mg.Matrix(*entries).det() == 1:
            with pytest.raises(mg.BadInputError, match="defines no group"):
                Subgroup.from_membership(lambda m: (m.c % 2 == 0) != (m == entries))


def test_the_limit_is_on_the_index():
    assert Subgroup.from_membership(lambda m: m.c % 11 == 0, limit=12).index() == 12
    for test in (lambda m: m.c % 13 == 0, lambda m: m.c == 0):
        with pytest.raises(mg.LimitError, match="limit of 12, or infinite"):
            Subgroup.from_membership(test, limit=12)


def test_an_error_of_the_test_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        Subgroup.from_membership(lambda m: m.a % m.c == 0)
