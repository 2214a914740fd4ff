"""Solve a linear or integer program exactly, and print the verdict with its proof.

The verdict is optimal, unbounded or infeasible, and the exit code is 0 for
all three. None is printed before the checker has accepted its certificate.

Several files, or a folder, are solved on every core with a line for each.
--time-limit then applies to each model."""

import argparse
import json
import os
import sys

from certificates import dumps

from ..engines.tableau.rules import RULES
from ..errors import InputError
from ..formats.model import WrittenModel
from ..render.multiples import uses
from ..render.verdict import model_text, result_document, verdict_text
from ..render.words import ROOM
from ..result import IntegerResult
from ..solver import METHODS, solve
from ..topics.assumptions import model_notes
from .common import add_model_arguments, add_time_limit, emit, limited, load_model, require_folder
from .streams import columns, use_colour

EXAMPLE = """\
exactlp solve plan.lp --certificate plan.cert.json
exactlp solve models/ --certificates
echo "max x + y s.t. 2x + y <= 2, x + 3y <= 3" | exactlp solve - --json"""


def configure(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    add = parser.add_argument
    add("more", nargs="*", default=[], metavar="FILE", help="further models; a folder stands for every model under it")
    add("--certificate", metavar="OUT", help="write the certificate to this file; - prints it in place of the verdict")
    add("--certificates", action="store_true", help="write NAME.cert.json beside each model, unless it is still valid")
    add("--json", action="store_true", help="print the result as JSON")
    add("--full", action="store_true", help="do not shorten long lists and numbers")
    add("--method", choices=METHODS, default="auto", type=str.lower, help="how to solve (default: auto, by size)")
    add("--rule", metavar="R", help=f"the tableau's pivot rule: {', '.join(RULES)}")
    add(
        "--gap",
        metavar="G",
        default=0,
        help="with integer variables, stop once the optimum is proved within this share of the best value, such as 1%%",
    )
    add("--jobs", type=int, metavar="N", help="solve at most N models at once (default: one on each core)")
    add_time_limit(parser)


def run(args: argparse.Namespace) -> int:
    if args.jobs is not None and args.jobs < 1:
        raise InputError("--jobs must be 1 or more")
    if args.more or args.certificates or (args.file != "-" and os.path.isdir(args.file)):
        from . import solve_many

        return solve_many.run(args)
    if args.json and args.certificate == "-":
        raise InputError("--json and --certificate - both need standard output; name a file for the certificate")
    require_folder(args.certificate)
    with limited(args) as progress:
        progress("reading the model")
        model = load_model(args)
        result = solve(model.problem, args.method, rule=args.rule, progress=progress, gap=args.gap)
        progress("writing the result")
        is_document = args.json or args.certificate == "-"
        used = None if is_document or isinstance(result, IntegerResult) else uses(result.certificate)
        notes = model_notes(model, result, args.file, full=args.full, progress=progress, used=used)
        if is_document:
            text = json.dumps(result_document(result), indent=2) if args.json else dumps(result.certificate)
            remarks = "".join(f"note: {note}\n" for note in notes)
        else:
            room = columns(sys.stdout) or ROOM
            text = verdict_text(
                result, full=args.full, colour=use_colour(), notes=notes, option="--full", room=room, used=used
            )
            if isinstance(model, WrittenModel):
                text = f"{model_text(model.problem, model.integers, full=args.full)}\n\n{text}"
            remarks = ""
        if args.certificate not in (None, "-"):
            progress("writing the certificate")
            emit(dumps(result.certificate), args.certificate)
    sys.stderr.write(remarks)
    emit(text, None)
    return 0
