"""Failovers of a Redis that Sentinels watch."""
from processes import eventually


def urls(servers):
    return ",".join(server.url for server in servers)


def primary_of(servers, sentinel):
    _, port = sentinel.call("SENTINEL", "GET-MASTER-ADDR-BY-NAME", "store")
    return next(server for server in servers if server.port == int(port))


def fail_over(servers, sentinel, meanwhile=lambda: None):
    """Has a Sentinel promote a replica, although the primary is well. Returns that replica."""
    old = primary_of(servers, sentinel)
    eventually(lambda: sentinel.says("SENTINEL", "FAILOVER", "store").strip() == "OK")
    eventually(lambda: meanwhile() or primary_of(servers, sentinel) is not old)
    return primary_of(servers, sentinel)
