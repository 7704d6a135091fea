"""The calls of the API, on a service where nothing goes wrong."""
import itertools
import re
import uuid

import pytest

import api
from api import analyze, chunks, failure, merged, reason
from workloads import WIDE, Reader, batch, endless, gamma0, gamma0_index, undisturbed


def test_one_call_delivers_the_job_the_result_and_the_end(service):
    events = list(service.stub.Run(computation=gamma0(389), label="a <b>label</b>\r\n"))
    first, last = events[0].job, events[-1].job
    assert re.fullmatch("[0-9a-f]{32}", first.id) and last.id == first.id
    assert (last.state, last.operation, last.label) == (api.SUCCEEDED, "analyze",
                                                        "a <b>label</b>\r\n")
    assert last.expire_time.seconds - last.end_time.seconds == 24 * 3600
    assert merged(events).analyze.genus.small == 32


def test_a_detached_job_can_be_watched_read_again_and_deleted(service):
    stub = service.stub
    job_id = stub.submit(gamma0(1001))
    assert stub.wait(job_id).state == api.SUCCEEDED
    for _ in range(2):
        assert merged(stub.ReadResult(job_id=job_id)).analyze.index.small == gamma0_index(1001)
    stored = stub.GetJob(job_id=job_id, include_computation=True).computation
    assert stored.analyze.group.named.level.small == 1001
    assert stub.CancelJob(job_id=job_id).job.state == api.SUCCEEDED
    stub.DeleteJob(job_id=job_id)
    for call in (stub.GetJob, stub.WatchJob, stub.ReadResult, stub.CancelJob, stub.DeleteJob):
        assert reason(failure(call, job_id=job_id)) == ("NOT_FOUND", "JOB_NOT_FOUND")


def test_reading_from_an_offset_gives_the_rest(service):
    start = Reader(service.stub, computation=WIDE).take(5)
    rest = Reader(service.stub, job_id=start.job_id, offset=start.offset)
    assert start.seen + rest.finish() == undisturbed("wide")
    assert Reader(service.stub, job_id=start.job_id, offset=rest.offset).finish() == []
    start.call.cancel()


def test_a_part_too_large_for_a_chunk_comes_in_fragments(service):
    item = analyze("Gamma(127)", "generators")
    events = list(service.stub.Run(computation=batch(item)))
    assert sum(chunk.HasField("fragment") for chunk in chunks(events)) >= 2
    assert all(event.ByteSize() < 1 << 20 for event in events)
    assert merged(events).batch.results.items[0].result == service.stub.compute(item)


def test_progress_is_pushed_while_a_job_runs(service):
    call = service.stub.Run(computation=endless(divided=False))
    job_id = next(call).job.id
    assert any(event.HasField("progress") and event.progress.stage for event in call)
    assert service.stub.job(job_id).state == api.RUNNING
    service.stub.CancelJob(job_id=job_id)
    assert reason(failure(lambda: call)) == ("CANCELLED", "CANCELLED")


def test_a_repeated_request_id_gives_the_same_job(service):
    stub, request_id = service.stub, str(uuid.uuid4())
    job_id = stub.submit(gamma0(50), request_id=request_id)
    assert stub.submit(gamma0(50), request_id=request_id) == job_id
    assert next(stub.Run(computation=gamma0(50), request_id=request_id)).job.id == job_id
    assert stub.submit(gamma0(50)) != job_id
    error = failure(stub.SubmitJob, computation=gamma0(51), request_id=request_id)
    assert reason(error) == ("ALREADY_EXISTS", "REQUEST_ID_REUSED")


def test_pages_list_each_job_once_and_newest_first(cluster):
    ids = [cluster.stub.submit(gamma0(level)) for level in range(1, 9)]
    first = cluster.stub.ListJobs(page_size=4)
    cluster.stub.DeleteJob(job_id=ids[4])
    cluster.stub.submit(gamma0(9))
    second = cluster.stub.ListJobs(page_size=4, page_token=first.next_page_token)
    assert [job.id for job in [*first.jobs, *second.jobs]] == ids[::-1]
    assert second.next_page_token == ""
    assert {job.state for job in second.jobs} == {api.QUEUED}


def test_an_error_found_by_a_worker_fails_the_job_and_the_call(service):
    computation = analyze("gens(T)", "farey")
    job = service.stub.wait(service.stub.submit(computation))
    assert (job.state, job.error.code, job.error.reason) == (api.FAILED, 3, "INFINITE_INDEX")
    error = failure(service.stub.ReadResult, job_id=job.id)
    assert reason(error) == ("INVALID_ARGUMENT", "INFINITE_INDEX")
    assert error.details() == job.error.message


def test_bad_input_is_refused_with_an_error_info(service):
    error = failure(service.stub.Run, computation=analyze("Gamma0(11" + "\u00e9" * 20000))
    assert reason(error) == ("INVALID_ARGUMENT", "SYNTAX")
    details = dict(error.trailing_metadata())["grpc-status-details-bin"]
    assert details.startswith(b"\x08\x03")
    assert details.endswith(b"/google.rpc.ErrorInfo\x12\x12\x0a\x06SYNTAX\x12\x08modgroup")


@pytest.mark.parametrize("method, fields, expected", [
    ("Run", {}, "MISSING_FIELD"),
    ("Run", {"computation": gamma0(2), "label": "x" * 257}, "TOO_LONG"),
    ("Run", {"computation": gamma0(2), "request_id": "x" * 129}, "TOO_LONG"),
    ("Run", {"computation": gamma0(2), "timeout": {"seconds": -1}}, "INVALID_TIMEOUT"),
    ("Run", {"computation": gamma0(2), "offset": 2**64 - 1}, "INVALID_OFFSET"),
    ("GetJob", {}, "MISSING_FIELD"),
    ("ListJobs", {"page_size": -1}, "INVALID_PAGE_SIZE"),
    ("ListJobs", {"page_token": "+inf"}, "INVALID_PAGE_TOKEN"),
])
def test_a_wrong_field_is_refused(service, method, fields, expected):
    error = failure(getattr(service.stub, method), **fields)
    assert reason(error) == ("INVALID_ARGUMENT", expected)


def test_reflection_lists_the_services(service):
    call = service.stub.channel.stream_stream(
        "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
    name = b"modgroup.v1.JobService"
    list_services, file_containing_symbol = b"\x3a\x00", b"\x22" + bytes([len(name)]) + name
    services, file = call(iter([list_services, file_containing_symbol]))
    assert name in services and b"grpc.health.v1.Health" in services
    assert b"ReadResultRequest" in file


def test_every_reason_is_documented():
    root = api.PROTO.parent
    sources = [path for folder in ("core", "workers", "service")
               for path in (root / folder).rglob("*") if path.suffix in (".cc", ".h")]
    reasons = {found for path in sources for found in re.findall(
        r'(?:BadInput\(|StatusCode::k\w+,)\s*"([A-Z_]+)"', path.read_text())}
    manual = (root / "docs/api.md").read_text()
    assert len(reasons) > 20
    assert {name for name in reasons if f"`{name}`" not in manual} <= {"INVALID_SETTING"}


@pytest.mark.parametrize("call", ["ReadResult", "WatchJob"])
def test_progress_counts_the_seconds_of_its_stage(service, call):
    job_id = service.stub.submit(endless(divided=False))
    events = getattr(service.stub, call)(job_id=job_id)
    seconds = ((x.job if call == "WatchJob" else x).progress.seconds for x in events)
    assert {1, 2} & set(itertools.takewhile(lambda second: second < 3, seconds))
    service.stub.CancelJob(job_id=job_id)
