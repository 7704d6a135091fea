"""No job of the soak may be lost, and none may be wrong. MODGROUP_SEED chooses other faults.

`./dev bench soak` runs it for far longer, and from release 1.0.0.
"""
import os

from processes import other_build
from soak import Soak


def test_no_job_is_lost_or_wrong(cluster):
    soak = Soak(cluster, other_build(cluster.folder), int(os.environ.get("MODGROUP_SEED", 1)))
    soak.run(rounds=12, jobs_in_round=25, calm_seconds=0)
    assert len(soak.accepted) >= 300 and soak.events["greedy jobs"] > 0
    print(f"{len(soak.accepted)} jobs, all right, under {dict(soak.events)}")
