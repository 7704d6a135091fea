"""The channel to a gateway: credentials, and calls that are repeated while it is unavailable."""

from __future__ import annotations

import contextlib
import logging
import os
import re
import time
from pathlib import Path
from typing import Any, Callable, Generator, Union

import grpc

from .calls import Call, in_thread
from .errors import ModgroupError, bad_setting, make_error
from .schema import message_class

FileName = Union[str, "os.PathLike[str]", None]

_CHANNEL_OPTIONS = {
    "grpc.keepalive_time_ms": 10_000,
    "grpc.keepalive_timeout_ms": 20_000,
    "grpc.http2.max_pings_without_data": 0,
    "grpc.initial_reconnect_backoff_ms": 100,
    "grpc.max_reconnect_backoff_ms": 1_000,
    "grpc.enable_retries": 0,
    # A fixed window bounds what piles up in this process while the caller is slow.
    "grpc.http2.bdp_probe": 0,
    "grpc.http2.lookahead_bytes": 4 << 20,
}
_FIRST_PAUSE, _LONGEST_PAUSE, _TELL_AFTER = 0.025, 0.5, 1
# After its timeout a call waits this long for the service's own word, and bears this long a
# silence; but once chunks are arriving, each may take this long to cross a slow link.
_LAST_WORD, _LONGEST_SILENCE, _SLOWEST_CHUNK = 0.5, 1, 30
_HEALTH = "/grpc.health.v1.Health/Check"


def _read_pem(path: FileName) -> bytes | None:
    if not path:
        return None
    with contextlib.suppress(OSError):
        if b"-----BEGIN" in (pem := Path(path).read_bytes()):
            return pem
    raise bad_setting(f"cannot read a PEM certificate or key from {path}")


def credentials(tls: bool, ca_file: FileName, certificate_file: FileName,
                key_file: FileName) -> Any:
    """gRPC's credentials for these settings, or None for plain text."""
    if bool(certificate_file) != bool(key_file):
        raise bad_setting("mutual TLS needs both a certificate and its key")
    if not (tls or ca_file or key_file):
        return None
    return grpc.ssl_channel_credentials(*map(_read_pem, (ca_file, key_file, certificate_file)))


def _error_of(failure: Any, heard: bool) -> ModgroupError:
    code, message = failure.code().name, failure.details() or ""
    reason = dict(failure.trailing_metadata() or ()).get("modgroup-reason", "")
    if not reason:  # It comes from gRPC itself.
        proxy = re.search(r"http2 header with status: ([1-4]\d\d)", message)
        if proxy and proxy[1] == "413":
            code, reason = "RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED"
            message = f"the request is over the size limit of a proxy: {message}"
        elif "larger than max" in message:
            reason = "LIMIT_EXCEEDED"
            message = f"the request is over the gateway's size limit: {message}"
        elif not proxy and (code in ("CANCELLED", "UNKNOWN") or (code == "INTERNAL" and heard)):
            code = "UNAVAILABLE"  # The stream was reset.
    return make_error(code, reason, message)


class Transport:
    def __init__(self, address: str, secure: Any, token: str, connect_timeout: float,
                 retry_timeout: float) -> None:
        if not re.fullmatch("[!-~]*", token):
            raise bad_setting("a token is printable ASCII without spaces")
        options = list(_CHANNEL_OPTIONS.items())
        if address.startswith(("127.", "localhost:", "[::1]")):
            options.append(("grpc.enable_http_proxy", 0))
        self._address = address
        self._channel = (grpc.secure_channel(address, secure, options) if secure
                         else grpc.insecure_channel(address, options))
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._connect_timeout, self._retry_timeout = connect_timeout, retry_timeout
        self._answered = False
        self._closed = False
        self._claimed: set[str] = set()

    def _start(self, method: str, request: Any, watch: Callable[[float], object]) -> Call:
        # On the wire, a call with one response is a stream of one.
        stub = self._channel.unary_stream(
            f"/modgroup.v1.JobService/{method}", type(request).SerializeToString,
            message_class(f"{method}Response").FromString)
        return Call(lambda: stub(request, metadata=self._metadata), watch)

    def _unreachable(self, cause: str, reason: str = "", is_late: bool = False) -> ModgroupError:
        message = f"the service at {self._address} is unavailable: {cause}"
        if is_late:
            return make_error("DEADLINE_EXCEEDED", "", f"the timeout has passed, and {message}")
        return make_error("UNAVAILABLE", reason, message)

    def _knock(self, until: float, watch: Callable[[float], object]) -> None:
        """Fails if whatever listens at the address is silent, which gRPC would bear for 20 s."""
        seconds = max(until - time.monotonic(), _LAST_WORD)
        call = Call(lambda: self._channel.unary_stream(_HEALTH)(b"", timeout=seconds), watch)
        try:
            list(call)
        except grpc.RpcError as failure:
            if failure.code() == grpc.StatusCode.DEADLINE_EXCEEDED:
                raise self._unreachable("no answer") from None
        finally:
            call.close(cancel=not self._closed)

    def stream(self, method: str, request: Any) -> Generator[Any, None, None]:
        """The responses of as many attempts as it takes. Each sends `request` as it then is.

        The timeout of a request that has one bounds the waiting here too.
        """
        start, failing_since, pause, has_told = time.monotonic(), None, _FIRST_PAUSE, False
        timeout = request.timeout.ToNanoseconds() / 1e9 if hasattr(request, "timeout") else 0
        deadline = start + timeout if timeout > 0 else float("inf")

        def watch(since: float) -> None:
            silence = _SLOWEST_CHUNK if getattr(request, "offset", 0) else _LONGEST_SILENCE
            if time.monotonic() > max(deadline + _LAST_WORD, since + silence):
                raise self._unreachable("no answer", is_late=True)

        while not self._closed:
            if not self._answered:
                self._knock(start + self._connect_timeout, watch)
            heard, call = False, self._start(method, request, watch)
            try:
                for response in call:
                    heard = self._answered = True
                    yield response
                return
            except GeneratorExit:  # It can come as Python exits, when `grpc` is already gone.
                return
            except grpc.RpcError as failure:
                error = _error_of(failure, heard)
            finally:
                call.close(cancel=not self._closed)
            self._answered |= error.reason != "UNAVAILABLE"
            if self._closed:
                break
            if error.code != "UNAVAILABLE":
                raise error
            now = time.monotonic()
            if heard or failing_since is None:
                failing_since, pause, has_told = now, _FIRST_PAUSE, False
            patience = self._retry_timeout if self._answered else self._connect_timeout
            is_late = now > deadline and not heard
            error = self._unreachable(error.message, error.reason, is_late)
            if is_late or now - failing_since >= patience:
                raise error
            if now - failing_since >= _TELL_AFTER and not has_told:
                has_told = True
                logging.getLogger("modgroup").warning("modgroup: %s; trying again", error.message)
            self._await_connection(pause)
            pause = min(2 * pause, _LONGEST_PAUSE)
        raise make_error("CANCELLED", "", "the client is closed")

    def _await_connection(self, seconds: float) -> None:
        """gRPC reconnects promptly only while some call is waiting for it to."""
        until = time.monotonic() + seconds
        with contextlib.suppress(grpc.RpcError):
            self._channel.unary_unary(_HEALTH)(b"", timeout=seconds, wait_for_ready=True)
        time.sleep(max(0, until - time.monotonic()))

    def call(self, method: str, request: Any) -> Any:
        return list(self.stream(method, request))[-1]

    def claim(self, job_id: str) -> None:
        """Notes a job that nobody wants if this client stops reading it."""
        self._claimed.add(job_id)

    def release(self, job_id: str, cancel: bool) -> None:
        claimed = job_id in self._claimed
        self._claimed.discard(job_id)
        if claimed and cancel and not self._closed:
            try:
                in_thread(lambda: self._cancel(job_id))
            except RuntimeError:  # From 3.12 on, a Python that is exiting starts no thread.
                self._cancel(job_id)

    def _cancel(self, job_id: str) -> None:
        """If this fails, the gateway cancels the job when it has waited for its caller."""
        request = message_class("CancelJobRequest")(job_id=job_id).SerializeToString()
        with contextlib.suppress(grpc.RpcError):
            self._channel.unary_unary("/modgroup.v1.JobService/CancelJob")(
                request, metadata=self._metadata, timeout=1)

    def close(self) -> None:
        """It starts no thread, as it may be called while Python exits."""
        while self._claimed and not self._closed:
            self._cancel(self._claimed.pop())
        self._closed = True
        self._channel.close()
