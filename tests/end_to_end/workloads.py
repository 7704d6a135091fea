"""Computations of each shape that the service treats differently, and a reader that resumes."""
import functools
import hashlib
import tempfile
import time
import uuid

import grpc

from api import PATIENCE, analyze, chunks
from processes import Cluster

MIB = 1 << 20


def census_count(index):
    return {"census": {"min_index": index, "genus": 1, "count_only": True}}


def batch(*items):
    return {"batch": {"items": items}}


# Results of some 20 MiB: in many pieces, and in one.
WIDE = analyze("Gamma(211)", "generators", "farey")
TALL = analyze("Gamma0(700001)", "generators", "farey", "cosets", "permutations")
# Many pieces, and counts that depend on them all.
CENSUS = {"census": {"min_index": 1, "max_index": 23}}
SHAPES = {"wide": WIDE, "tall": TALL, "census": CENSUS}


def endless(divided, variant=0):
    """Many minutes of work in little memory. The only item of a batch is a single piece."""
    census = census_count(42 - variant)
    return census if divided else batch(census)


def gamma0(level):
    return analyze(f"Gamma0({level})")


def gamma0_index(level):
    index, rest, p = level, level, 2
    while rest > 1:
        p = p if p * p <= rest else rest
        if rest % p == 0:
            index += index // p
        while rest % p == 0:
            rest //= p
        p += 1
    return index


def assert_works(stub, level=11):
    assert stub.compute(gamma0(level)).analyze.index.small == gamma0_index(level)


class Reader:
    """Reads a result as a careful client does: after UNAVAILABLE, from the next gateway on.

    With a `job_id` it calls ReadResult, and otherwise Run. `seen` gets a digest of each chunk.
    """

    def __init__(self, *stubs, computation=None, job_id=None, offset=0):
        self.job_id, self.offset, self.seen, self.size, self.progress = job_id, offset, [], 0, []
        self.resumptions, self.build = 0, ""
        request = {"computation": computation, "request_id": uuid.uuid4().hex}
        self._open = (lambda stub: stub.ReadResult(job_id=job_id, **self._place())) if job_id \
            else (lambda stub: stub.Run(**self._place(), **request))
        self._chunks = chunks(self._events(stubs))

    def _place(self):
        return {"offset": self.offset, "build": self.build}

    def _events(self, stubs):
        last_heard = time.monotonic()
        while True:
            self.call = self._open(stubs[self.resumptions % len(stubs)])
            try:
                for event in self.call:
                    if event.HasField("job"):
                        self.job, self.job_id = event.job, event.job.id
                    elif event.HasField("progress"):
                        self.progress.append(event.progress)
                    self.build = event.build or self.build
                    yield event
                    last_heard = time.monotonic()
                return
            except grpc.RpcError as error:
                if (error.code() != grpc.StatusCode.UNAVAILABLE
                        or time.monotonic() > last_heard + PATIENCE):
                    raise
            self.resumptions += 1
            time.sleep(0.05)

    def take(self, count):
        """Reads exactly so many chunks."""
        for _ in range(count):
            self._note(next(self._chunks))
        return self

    def finish(self):
        for chunk in self._chunks:
            self._note(chunk)
        return self.seen

    def _note(self, chunk):
        data = chunk.SerializeToString()
        assert len(data) < MIB and chunk.next_offset > self.offset
        self.offset, self.size = chunk.next_offset, self.size + len(data)
        self.seen.append(hashlib.sha1(data).hexdigest())


@functools.cache
def _undisturbed():
    with tempfile.TemporaryDirectory() as folder, Cluster(folder) as cluster:
        cluster.add_worker()
        return {name: Reader(cluster.stub, computation=computation).finish()
                for name, computation in SHAPES.items()}


def undisturbed(shape):
    """The chunks of SHAPES[shape] from one worker, with room for them all and no fault."""
    return _undisturbed()[shape]
