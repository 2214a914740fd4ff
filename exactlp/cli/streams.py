"""Standard output and error that survive a closed pipe, a full disk and a terminal without UTF-8."""

import contextlib
import io
import os
import sys
from collections.abc import Iterator
from typing import Any, TextIO

from certificates.errors import printable

from ..errors import InputError


class _Stream:
    """Stands in for a text stream. Output that nobody reads is dropped, so the exit code stays that of the work."""

    def __init__(self, stream: TextIO | None, essential: bool) -> None:
        self._stream, self._essential = stream, essential
        self.transient = False
        """Whether a progress line is showing, which the next write has to wipe."""
        self.mid_line = False
        """Whether a line is being written. The timer draws progress at any moment, and must not draw over one."""

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def write(self, text: str) -> int:
        if self._stream is None:
            self._lose(OSError(0, "it is closed"))
            return len(text)
        if text:
            self.mid_line = True
            wipe_progress()
            self._put(text)
            self.mid_line = not text.endswith("\n")
        return len(text)

    def redraw(self, line: str) -> None:
        """Replace the progress line, or wipe it if `line` is empty."""
        was_mid_line, self.mid_line = self.mid_line, True
        self.transient = True
        self._put(f"\r{line}\x1b[K")  # to the end of the line, where the terminal may have echoed a ^C
        self.flush()
        self.transient, self.mid_line = bool(line), was_mid_line

    def _put(self, text: str) -> None:
        assert self._stream is not None
        try:
            self._stream.write(text if text.isascii() else self._encodable(text))
        except OSError as error:
            self._lose(error)

    def flush(self) -> None:
        try:
            if self._stream is not None:
                self._stream.flush()
        except OSError as error:
            self._lose(error)

    def _encodable(self, text: str) -> str:
        encoding = getattr(self._stream, "encoding", None) or "utf-8"
        try:
            text.encode(encoding)
        except UnicodeError:
            from ..console.standins import encodable

            return encodable(text, encoding)
        return text

    def _lose(self, error: OSError) -> None:
        if self._stream is not None:  # or the interpreter's own flush at exit fails again
            with contextlib.suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
        if self._essential and not isinstance(error, BrokenPipeError):
            raise InputError(f"cannot write to standard output ({error.strerror}); send it somewhere else") from None


@contextlib.contextmanager
def guarded_streams() -> Iterator[None]:
    """Guard sys.stdout and sys.stderr for the length of one command."""
    saved = sys.stdout, sys.stderr
    output, errors = _Stream(sys.stdout, essential=True), _Stream(sys.stderr, essential=False)
    sys.stdout, sys.stderr = output, errors
    try:
        yield
    finally:
        with contextlib.suppress(InputError):  # only a command that has already failed leaves output unflushed
            output.flush()
        errors.flush()
        sys.stdout, sys.stderr = saved


def write_documents() -> None:
    """From here on, standard output is UTF-8 whatever the locale says: the same bytes that a file would get."""
    stream = getattr(sys.stdout, "_stream", sys.stdout)
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8")


def show_progress(line: str) -> None:
    """Put a line on standard error that the next output of any kind replaces."""
    errors: object = sys.stderr
    if isinstance(errors, _Stream) and not (errors.mid_line or getattr(sys.stdout, "mid_line", False)):
        errors.redraw(line)


def wipe_progress() -> None:
    errors: object = sys.stderr
    if isinstance(errors, _Stream) and errors.transient:
        errors.redraw("")


def is_capable(stream: TextIO) -> bool:
    """Whether the stream is a terminal that can take colour and redraw a line."""
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def columns(stream: TextIO) -> int:
    """The width of the terminal, or 0 if the stream is not one that knows its width."""
    try:
        return os.get_terminal_size(stream.fileno()).columns if stream.isatty() else 0
    except OSError:
        return 0


def use_colour() -> bool:
    """Whether standard output may be coloured."""
    return is_capable(sys.stdout) and not os.environ.get("NO_COLOR")


def warn(message: str) -> None:
    print(f"warning: {printable(message)}", file=sys.stderr)
