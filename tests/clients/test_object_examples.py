"""Every public method of the objects has an example, and every example gives what it shows."""
import doctest
import importlib
import inspect
import pkgutil
from pathlib import Path

import pytest

import modgroup as mg
from modgroup.objects.geometry import Farey

MODULES = [mg] + [importlib.import_module(found.name)
                  for found in pkgutil.walk_packages(mg.__path__, "modgroup.")
                  if found.name != "modgroup.sage_elements"]
EXAMPLES = [test for module in MODULES
            for test in doctest.DocTestFinder().find(module, extraglobs={"mg": mg, "Path": Path})
            if test.examples]
NEED_SAGEMATH = {"sage", "as_permutation_group"}  # test_sage.py runs theirs.


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda test: test.name)
def test_example(example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = []
    failed, _ = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example, out=report.append)
    assert not failed, "".join(report)


def test_every_method_has_an_example():
    methods = [(name, member) for kind in (mg.Subgroup, mg.FreeSubgroup, Farey, mg.Word)
               for name, member in inspect.getmembers(kind, inspect.isroutine)]
    methods += inspect.getmembers(mg, inspect.isfunction)
    exempt = NEED_SAGEMATH | {"to_sage", "to_decimal"}
    assert len(methods) > 80
    assert not [name for name, member in methods
                if name[0] != "_" and name not in exempt and ">>>" not in (member.__doc__ or "")]
