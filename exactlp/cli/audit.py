"""Measure another solver's answer exactly: how infeasible it is, and how far
from the proved optimum.

The exit code is 0 if it is within both thresholds, or rightly says that there
is no optimum, and 1 otherwise."""

import argparse
import json

from ..errors import InputError
from ..topics.audit.measures import audit, threshold
from ..topics.audit.report import audit_document, audit_text
from .common import add_model_arguments, add_time_limit, emit, limited, load_model
from .streams import use_colour

EXAMPLE = """\
cbc plan.lp solve solution plan.sol
exactlp audit plan.lp plan.sol
glpsol --lp plan.lp -w plan.sol
exactlp audit plan.lp plan.sol --max-violation 1e-9"""


def configure(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    add = parser.add_argument
    add(
        "solution",
        metavar="SOLUTION",
        help='the solution file of HiGHS, CBC, glpsol or SCIP, or "name value" lines, or - for standard input',
    )
    default = "(default: %(default)s; inf for no limit)"
    add(
        "--max-violation",
        metavar="V",
        default="1e-6",
        help=f"the most that a row, bound or integer may be missed by {default}",
    )
    add("--max-gap", metavar="G", default="1e-6", help=f"the most for |gap| / max(1, |optimum|) {default}")
    add("--json", action="store_true", help="print the audit as JSON")
    add("--full", action="store_true", help="list every violation, and do not shorten long numbers")
    add_time_limit(parser)


def run(args: argparse.Namespace) -> int:
    if args.file == args.solution == "-":
        raise InputError("the model and the solution cannot both come from standard input; name a file for one")
    violation, gap = threshold(args.max_violation, "--max-violation"), threshold(args.max_gap, "--max-gap")
    with limited(args) as progress:
        progress("reading the model")
        found = audit(load_model(args).problem, args.solution, max_violation=violation, max_gap=gap, progress=progress)
        if args.json:
            text = json.dumps(audit_document(found), indent=2)
        else:
            text = audit_text(found, full=args.full, colour=use_colour(), option="--full")
    emit(text, None)
    return 0 if found else 1
