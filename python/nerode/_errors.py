"""What can go wrong."""


class Error(Exception):
    """The base of Nerode's exceptions. Raised by itself, it is a bug in Nerode."""


class FormatError(Error, ValueError):
    """An operand or an option cannot be read. The message has the place and the cause."""


class LimitReached(Error):
    """There is no answer within the limits on time, states or memory."""


class Rejected(Error):
    """A certificate does not prove its statement, or is not about the given operands."""


class StoreError(Error):
    """A store cannot be opened, read or written, or lacks the certificate."""
