"""The `exactlp` command: choose a subcommand, load its module alone, and turn errors into exit codes."""

import argparse
import os
import re
import sys
import warnings
from collections.abc import Sequence
from contextlib import nullcontext
from importlib import import_module

from certificates import FormatError
from certificates.errors import printable, quoted

from .. import __version__
from ..errors import InputError, InternalError, LimitReached, located
from .process import own_process
from .stopping import interruptible
from .streams import guarded_streams, is_capable, warn, write_documents

COMMANDS = {
    "solve": "solve one model or many, and prove each verdict",
    "verify": "check certificates, and that they are about your models",
    "convert": "convert a model between LP, MPS and JSON",
    "audit": "measure another solver's answer exactly",
    "steps": "show the simplex method pivot by pivot",
    "dual": "write the dual of a model",
    "analyze": "report ranges, uniqueness and conflicts",
    "parametric": "solve for every value of a parameter",
    "grade": "grade final answers",
    "grade-steps": "grade worked simplex steps",
    "grade-model": "grade a formulation against a reference",
    "assignment": "build a sheet of questions, or grade a class on it",
    "generate": "make exercises",
    "prove": "prove that inequalities imply another",
    "export": "write a proof for Coq, VIPR, SMT-LIB or LaTeX",
    "site": "write a web page that runs exactlp in the browser",
}

_EPILOG = """\
example:
  exactlp solve plan.lp --certificate plan.cert.json
  exactlp verify plan.cert.json

"exactlp COMMAND --help" describes a command and shows an example.
exit codes: 0 done, 1 a check failed, 2 unusable input, 3 stopped with no verdict"""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code. With no arguments given, this process is the command."""
    with guarded_streams(), warnings.catch_warnings():
        warnings.showwarning = lambda message, *place, **more: warn(str(message))
        try:
            with interruptible(), own_process() if arguments is None else nullcontext():
                code = _dispatch(list(sys.argv[1:] if arguments is None else arguments))
                sys.stdout.flush()
                return code
        except (InputError, FormatError) as error:
            code, message = 2, f"error: {error}"
        except OSError as error:
            file = None if error.filename is None else str(error.filename)
            code, message = 2, f"error: {located(error.strerror or str(error), file, None)}"
        except MemoryError:
            code, message = 2, "error: there is not enough memory for this input; no verdict is claimed"
        except LimitReached as error:
            code, message = 3, f"stopped: {error}"
        except KeyboardInterrupt:
            sys.stderr.write("\r" if is_capable(sys.stderr) else "")  # over the terminal's ^C
            code, message = 3, "stopped: interrupted; no verdict is claimed"
        except InternalError as error:
            code, message = 1, f"internal error: {error}"
        print("\n".join(map(printable, message.split("\n"))), file=sys.stderr)
        return code


def _dispatch(arguments: list[str]) -> int:
    try:
        if not arguments or arguments[0] not in COMMANDS:
            return _without_command(arguments)
        name, *rest = arguments
        for word in {"-h", "--help"}.intersection(rest):
            if os.path.lexists(word):  # help exits 0, so a file that a wildcard brought in would pass for a verdict
                raise InputError("this file's name is also the option that asks for help; rename the file", word)
        module = import_module(f".{name.replace('-', '_')}", __name__)
        example = "\n".join(f"  {line}".rstrip() for line in module.EXAMPLE.strip("\n").splitlines())
        parser = _parser(f"exactlp {name}", module.__doc__, f"example:\n{example}")
        module.configure(parser)
        args = _parsed(parser, rest)
        if _prints_document(name, args):
            write_documents()
        return int(module.run(args))
    except SystemExit as stop:  # argparse, after help or a usage error
        return stop.code if isinstance(stop.code, int) else 2


def _parsed(parser: argparse.ArgumentParser, words: Sequence[str]) -> argparse.Namespace:
    """Files may stand on both sides of an option. A command that has actions lists their parsers in `actions`."""
    args, extra = parser.parse_known_args(words)
    if not extra:
        return args
    if not hasattr(args, "actions"):
        return parser.parse_intermixed_args(words)
    if words[0] not in args.actions:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    action: argparse.ArgumentParser = args.actions[words[0]]
    return action.parse_intermixed_args(words[1:], argparse.Namespace(action=words[0]))


def _prints_document(name: str, args: argparse.Namespace) -> bool:
    """Whether standard output is for a program to read, so that no character of it may be replaced."""
    chosen = getattr(args, "format", None) or getattr(args, "to", None) or "text"
    return name in ("convert", "export") or getattr(args, "json", None) is True or chosen != "text"


def _parser(program: str, description: str | None, epilog: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        program,
        description=description,
        epilog=epilog,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    # argparse would take a value such as -3/4 or -1e5 for an option.
    parser._negative_number_matcher = re.compile(r"-(\.?\d|inf)")
    return parser


def _without_command(arguments: list[str]) -> int:
    listing = "\n".join(f"  {name:<13}{summary}" for name, summary in COMMANDS.items())
    description = f"Solve linear and integer programs exactly, and prove every answer.\n\ncommands:\n{listing}"
    parser = _parser("exactlp", description, _EPILOG)
    parser.usage = "exactlp COMMAND [ARGUMENTS]"
    parser.add_argument("--version", action="version", version=f"exactlp {__version__}")
    if arguments[:1] == ["help"]:
        return _dispatch([*arguments[1:2], "--help"])
    if arguments and not arguments[0].startswith("-"):
        from difflib import get_close_matches

        word = arguments[0]
        guesses = [f"solve {word}"] if "." in word else get_close_matches(word.lower(), COMMANDS, 1)
        mend = f'Did you mean "exactlp {printable(guesses[0])}"?' if guesses else '"exactlp --help" lists them.'
        raise InputError(f"there is no command {quoted(word)}. {mend}")
    parser.parse_args(arguments)
    parser.print_help(sys.stderr)
    return 2
