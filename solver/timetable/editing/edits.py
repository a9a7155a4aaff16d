"""What a planner can do to one train."""

from pydantic import Field

from solver.documents import Record
from solver.errors import Fault, InvalidDocument
from solver.fields import LONGEST_DURATION, Clock, Code, DayNumber
from solver.messages import Message
from solver.timetable.scenario import Prayer

MOST_EDITS = 2000


class Edit(Record):
    """One change to one train. Give exactly one of `shift_s`, `depart`, `arrive` and `prayer`."""

    train: Code
    station: Code | None = Field(None, description="Where; the origin if absent.")
    shift_s: int | None = Field(
        None,
        strict=True,
        ge=-LONGEST_DURATION,
        le=LONGEST_DURATION,
        description="Move this departure and all that follows, as nearly as the train can.",
    )
    depart: Clock | None = Field(None, description="Leave exactly then; all that follows moves.")
    arrive: Clock | None = Field(None, description="Run the section before slower or faster.")
    prayer: Prayer | None = Field(
        None, description="Stop for this prayer at `station` or, without one, nowhere."
    )
    day: DayNumber = Field(0, description="The day of the prayer's window.")

    @property
    def kind(self) -> str:
        kinds = ("shift_s", "depart", "arrive", "prayer")
        given = [kind for kind in kinds if getattr(self, kind) is not None]
        if len(given) != 1:
            raise refused(Message("Give exactly one of: {keys}.", keys=", ".join(kinds)))
        return given[0]


def refused(message: Message, *path: str) -> InvalidDocument:
    return InvalidDocument([Fault(path, message)])
