"""Storing the standards of a transfer in a project, with the method that was chosen."""

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.storage.fields import Field, Record
from plsgui.analysis.transfer.methods import TRANSFER_METHODS
from plsgui.analysis.transfer.standards import FEWEST_STANDARDS, Standards


def standards_record(standards: Standards) -> Record:
    return {
        "names": standards.names,
        "new": standards.new,
        "old": standards.old,
        "measured": standards.measured,
        "source": standards.source,
        "notes": standards.notes,
        "method": standards.method,
        "chosen": [{"components": k, "method": own} for k, own in standards.chosen.copy().items()],
    }


def read_standards(field: Field, model: Blocks) -> Standards:
    names = field["names"].texts()
    field["names"].require(len(names) >= FEWEST_STANDARDS, "are too few")
    shape = len(names), len(model.x.names)
    return Standards(
        names,
        field["new"].finite(*shape),
        field["old"].maybe(lambda old: old.finite(*shape)),
        field["measured"].floats(len(names), len(model.y.names)),
        field["source"].text(),
        field["notes"].texts(),
        field["method"].maybe(read_method),
        {e["components"].whole(1): read_method(e["method"]) for e in field["chosen"].each()},
    )


def read_method(field: Field) -> str:
    return field.known(TRANSFER_METHODS, "a way to transfer")
