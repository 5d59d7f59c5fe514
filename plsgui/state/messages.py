"""The message in the window's banner: an error or a notice, one at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from plsgui.errors import InputError


class Offer(NamedTuple):
    """A button on a message, with the action that it runs."""

    title: str
    act: Callable[[], None]


@dataclass(frozen=True)
class Message:
    text: str
    problem: bool = False
    offers: tuple[Offer, ...] = ()


def explain(error: BaseException) -> str:
    """The message for an error: cause and remedy for bad input; others are logged as bugs."""
    from plsgui.files.log import log_fault

    return str(error) if isinstance(error, InputError) else log_fault(error)


class Messages(QObject):
    """Holds the current banner message, and signals when it changes."""

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.current: Message | None = None

    def tell(self, text: str, *offers: Offer) -> None:
        self._show(Message(text, offers=offers))

    def add(self, text: str, *offers: Offer) -> None:
        """Say this after the present message, if there is one."""
        now = self.current or Message("")
        self._show(Message(f"{now.text} {text}".strip(), now.problem, (*offers, *now.offers)))

    def report(self, error: BaseException, *offers: Offer) -> None:
        self._show(Message(explain(error), problem=True, offers=offers))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Catch an InputError raised in the block, and show it as a message."""
        try:
            yield
        except InputError as error:
            self.report(error)

    def clear(self) -> None:
        self._show(None)

    def _show(self, message: Message | None) -> None:
        self.current = message
        self.changed.emit()
