"""What is wrong with a document, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

from solver.messages import Message

Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Fault:
    path: Path
    message: Message

    @property
    def place(self) -> str:
        """The path as people write it: `trains[3].latest`. Empty for the whole document."""
        parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in self.path)
        return "".join(parts).removeprefix(".")

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.path else str(self.message)


class InvalidDocument(ValueError):
    """Carries every fault that was found, so that all can be mended in one go."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class Refusal(ValueError):
    """Raised by the validator of one value, whose place the parser then adds."""

    def __init__(self, message: Message) -> None:
        super().__init__(str(message))
        self.message = message


def refuse(faults: Iterable[Fault]) -> None:
    """Raise InvalidDocument if there is any fault."""
    if found := tuple(faults):
        raise InvalidDocument(found)
