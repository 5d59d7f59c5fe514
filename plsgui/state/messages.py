"""The one message that the window shows in place: a problem, or news of something done."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from plsgui.errors import InputError


class Offer(NamedTuple):
    """A remedy that takes one click."""

    title: str
    act: Callable[[], None]


@dataclass(frozen=True)
class Message:
    text: str
    problem: bool = False
    offers: tuple[Offer, ...] = ()


def explain(error: BaseException) -> str:
    """Cause and remedy for bad input. Anything else is our fault, and goes to the log."""
    from plsgui.files.log import log_fault

    return str(error) if isinstance(error, InputError) else log_fault(error)


class Messages(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.current: Message | None = None

    def tell(self, text: str, *offers: Offer) -> None:
        self._show(Message(text, offers=offers))

    def report(self, error: BaseException, *offers: Offer) -> None:
        self._show(Message(explain(error), problem=True, offers=offers))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show bad input that the block raises, and go on."""
        try:
            yield
        except InputError as error:
            self.report(error)

    def clear(self) -> None:
        self._show(None)

    def _show(self, message: Message | None) -> None:
        self.current = message
        self.changed.emit()
