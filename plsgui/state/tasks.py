"""The entries of the Model list. A regression is there twice: for a quantity, and for classes."""

from dataclasses import replace
from typing import NamedTuple

from plsgui.analysis.response_choice import with_responses, worded_responses
from plsgui.analysis.wording import named
from plsgui.state.document import Document
from plsgui.state.messages import Offer


class Task(NamedTuple):
    kind: str
    classes: bool = False


def has_classes(document: Document) -> bool:
    return bool(document.request.settings.get("classes") or worded_responses(document.request))


def set_task(document: Document, task: Task) -> None:
    request, settings = document.request, document.settings_for(task.kind)
    if "classes" not in settings.declared():
        document.set_analysis(task.kind)
        return
    worded = worded_responses(request)
    settings = settings.with_values({"classes": task.classes and not worded})
    unsuited = worded and not task.classes
    request = replace(with_responses(request, []) if unsuited else request, settings=settings)
    document.push("change of analysis", replace(document.draft, request=request))
    if unsuited:
        document.workers.messages.tell(
            f"{named(worded)} holds classes, so choose another response, of numbers.",
            Offer("Undo", document.undo),
        )
