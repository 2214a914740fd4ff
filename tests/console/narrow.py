"""A standard output with a given encoding."""

import contextlib
import io


def printed(encoding, *values):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    with contextlib.redirect_stdout(stream):
        print(*(value() if callable(value) else value for value in values), flush=True)
    assert (stream.encoding, stream.errors) == (encoding, "strict")
    return stream.buffer.getvalue().decode(encoding)
