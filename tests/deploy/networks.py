"""Networks that have only loopback, and ports that are forwarded between them."""
import ctypes
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

CLONE_NEWNET = 0x40000000


def socket_beside(pid):
    """A socket in the network of a process."""
    def enter():
        with open(f"/proc/{pid}/ns/net") as network:
            libc = ctypes.CDLL(None, use_errno=True)
            if libc.setns(network.fileno(), CLONE_NEWNET):
                raise OSError(ctypes.get_errno(), "setns")
        return socket.socket()
    with ThreadPoolExecutor(1) as thread:  # The thread that enters is used for nothing else.
        return thread.submit(enter).result()


def connect(pid, port):
    """A connection to a port on the loopback of a process, or None."""
    try:
        end = socket_beside(pid)
    except OSError:
        return None
    if end.connect_ex(("127.0.0.1", port)) == 0:
        return end
    end.close()
    return None


class Forwarder:
    """Joins each connection to a port beside `pid` to the one that `route` gives, or drops it."""

    def __init__(self, pid, port, route):
        self._listener, self._route = socket_beside(pid), route
        self._listener.bind(("127.0.0.1", port))
        self._listener.listen()
        threading.Thread(target=self._accept, daemon=True).start()

    def close(self):
        self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                near = self._listener.accept()[0]
                threading.Thread(target=self._join, args=(near,), daemon=True).start()

    def _join(self, near):
        with near, suppress(OSError):
            if far := self._route():
                with far, ThreadPoolExecutor(1) as thread:
                    thread.submit(self._carry, far, near)
                    self._carry(near, far)

    @staticmethod
    def _carry(source, sink):
        with suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while data := source.recv(1 << 20):
                sink.sendall(data)
        with suppress(OSError):
            sink.shutdown(socket.SHUT_RDWR)
