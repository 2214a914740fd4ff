"""What glpsol's two formats share: the heading, with the model's size, the status and the objective."""

import re

from certificates.errors import quoted

from ....errors import InputError
from ....render.words import counted
from ..belonging import another_model
from ..draft import Draft

OBJECTIVE = re.compile(r"Objective: (?:(.*) = )?(\S+) \((MAX|MIN)imum\)")

_VERDICTS = {
    "OPTIMAL": "optimal",
    "INTEGER OPTIMAL": "optimal",
    "INFEASIBLE (FINAL)": "infeasible",
    "INTEGER EMPTY": "infeasible",
    "UNBOUNDED": "unbounded",
}
_STOPPED = ("FEASIBLE", "INFEASIBLE (INTERMEDIATE)", "INTEGER NON-OPTIMAL")
_WITHOUT_ANSWER = {
    "UNDEFINED": "its presolver leaves that for an infeasible or unbounded model, so run glpsol again with --nopresol",
    "INTEGER UNDEFINED": "it met a limit or an unbounded relaxation, so read its log, and raise any limit",
}


def claim_status(status: str, draft: Draft, interior: bool) -> None:
    if interior and status == "INFEASIBLE (FINAL)":  # there it means that the model or its dual has no point
        draft.claim("status", "infeasible or unbounded")
    elif status in _VERDICTS:
        draft.claim("status", _VERDICTS[status])
    elif status in _STOPPED:
        draft.stopped(status)
    else:
        mend = _WITHOUT_ANSWER.get(status, "write the file again")
        raise InputError(f"glpsol's status is {quoted(status)}, so there is nothing to audit; {mend}")


def require_sense(sense: str, draft: Draft) -> None:
    """`sense` is "MAX" or "MIN"."""
    own = draft.problem.sense
    if sense.lower() != own and draft.problem.objective:
        raise InputError(
            f"glpsol looked for the {sense.lower()}imum, but the model asks for the {own}imum; run glpsol with "
            f"--{own}, or give a model that states the sense you mean"
        )


def require_columns(count: int, draft: Draft) -> None:
    if count != len(draft.names):
        raise another_model(f"the solution has {counted(count, 'column')} and the model has {len(draft.names):,}")
