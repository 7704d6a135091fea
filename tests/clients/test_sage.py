"""The Python client inside SageMath. Set MODGROUP_TEST_SAGE=1 to run this."""
import os
import shutil

import pytest

from scripts import ROOT, examples, promised, run

pytestmark = pytest.mark.skipif(not os.environ.get("MODGROUP_TEST_SAGE"),
                                reason="needs SageMath and MODGROUP_TEST_SAGE=1")


def sage(script, server=""):
    # Debian's sage takes the first python3 on the PATH.
    return run("sage", script, MODGROUP_SERVER=server, PATH="/usr/bin:" + os.environ["PATH"])


@pytest.mark.parametrize("name", ["round_trips.sage", "objects.sage"])
def test_values_go_both_ways(name, pool, tmp_path):
    script = shutil.copy(ROOT / "tests/clients" / name, tmp_path)
    assert sage(script, pool.address if name == "round_trips.sage" else "") == "done\n"


def test_the_example_in_the_docs(tmp_path):
    code = examples("python.md", "sage")
    (tmp_path / "example.sage").write_text(code)
    assert sage(tmp_path / "example.sage").splitlines() == promised(code)
