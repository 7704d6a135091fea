"""Groups in a real Jupyter kernel."""
import json
import os
import sys

import pytest
from jupyter_client.manager import start_new_kernel

from scripts import user_environment

needs_sage = pytest.mark.skipif(not os.environ.get("MODGROUP_TEST_SAGE"),
                                reason="needs SageMath and MODGROUP_TEST_SAGE=1")


@pytest.fixture(params=[f"{sys.executable} -m ipykernel_launcher",
                        pytest.param("sage -python -m sage.repl.ipython_kernel", marks=needs_sage)],
                ids=["python", "sage"])
def kernel(request, tmp_path, monkeypatch):
    (tmp_path / "kernels/chosen").mkdir(parents=True)
    (tmp_path / "kernels/chosen/kernel.json").write_text(
        json.dumps({"argv": [*request.param.split(), "-f", "{connection_file}"]}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    variables = user_environment(PATH="/usr/bin:/bin", IPYTHONDIR=tmp_path)
    manager, client = start_new_kernel(kernel_name="chosen", env=variables, cwd=tmp_path)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_a_notebook_shows_groups_and_pictures_and_can_interrupt(kernel):
    manager, client = kernel

    def shown(cell):
        outputs = {}

        def collect(message):
            content = message["content"]
            outputs.update({"error": content["ename"]} if "ename" in content
                           else content.get("data", {}))
            if content.get("text") == "busy\n":
                manager.interrupt_kernel()
        client.execute_interactive(cell, output_hook=collect, timeout=120, stop_on_error=False)
        return outputs

    group = shown("import modgroup as mg\nmg.Gamma0(11)")
    assert group["text/plain"] == "Gamma0(11)" and ">genus</th><td>1</td>" in group["text/html"]
    assert "<svg" in shown("mg.Gamma0(11).plot()")["image/svg+xml"]
    assert "<iframe" in shown("mg.Gamma0(11).plot(format='html')")["text/html"]
    assert "85603561 in all" in shown("mg.Gamma(1009).generators()")["text/plain"]
    assert shown("""
said = []
with mg.use(progress=lambda _: said or said.append(print("busy", flush=True))):
    mg.census_count(45, genus=1)""") == {"error": "KeyboardInterrupt"}
    assert shown("mg.Gamma(7).genus()") == {"text/plain": "3"}
