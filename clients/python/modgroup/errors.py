"""The errors that a service or a local engine reports."""


class ModgroupError(Exception):
    """A call or a job failed.

    code: The name of the gRPC status code, such as "INVALID_ARGUMENT".
    reason: The cause, for programs: a constant such as "SYNTAX", or else the same as `code`.
    message: The cause and its place, for people.
    """

    def __init__(self, code: str, reason: str, message: str) -> None:
        super().__init__(code, reason, message)
        self.code = code
        self.reason = reason
        self.message = message

    def __str__(self) -> str:
        return f"{self.message} [{self.reason}]"


class BadInputError(ModgroupError, ValueError):
    """The request is wrong."""


class LimitError(ModgroupError):
    """The request is over one of the service's limits, or the caller's."""


class UnavailableError(ModgroupError):
    """The service could not be reached, however often the call was repeated."""


_CLASSES = {"INVALID_ARGUMENT": BadInputError, "RESOURCE_EXHAUSTED": LimitError,
            "UNAVAILABLE": UnavailableError}
# gRPC's status codes by number. Importing gRPC for them would take longer than starting an engine.
CODE_NAMES = dict(enumerate("""
    OK CANCELLED UNKNOWN INVALID_ARGUMENT DEADLINE_EXCEEDED NOT_FOUND ALREADY_EXISTS
    PERMISSION_DENIED RESOURCE_EXHAUSTED FAILED_PRECONDITION ABORTED OUT_OF_RANGE UNIMPLEMENTED
    INTERNAL UNAVAILABLE DATA_LOSS UNAUTHENTICATED""".split()))


def make_error(code: str, reason: str, message: str) -> ModgroupError:
    return _CLASSES.get(code, ModgroupError)(code, reason or code, message)


def bad_input(reason: str, message: str) -> ModgroupError:
    return make_error("INVALID_ARGUMENT", reason, message)


def bad_setting(message: str) -> ModgroupError:
    return bad_input("INVALID_SETTING", message)
