"""Feed the readers of text spectra damaged files.

Run `python -m tests.benchmarks.fuzz_text_spectra SECONDS [FIRST_SEED]`.

A file must be read or refused, soon and without a warning. One that states its count must not be
read with fewer points, and a JCAMP-DX file must not pass for a table. Each kind of failure is
printed once, with its seed.
"""

import time

import numpy as np

from plsgui.errors import InputError
from plsgui.files.reading.formats import FORMATS, format_of
from plsgui.files.reading.signatures import first_bytes
from plsgui.files.reading.spectra.textual.export import one_spectrum
from tests.benchmarks.fuzz_reading import CELLS, damaged
from tests.benchmarks.fuzzing import SLOW, fuzz
from tests.files.reading.spectra.textual import made

PIECES = [
    *CELLS,
    *"\n\n\r\t\t ,,;|.+-?@%AEeJjSs()<>=\x1a",
    *["##", "$$", "##END=\n", "##TITLE=\n", "\n##NPOINTS=", "\n##PAGE=", "\n##BLOCKS=", "e308"],
    *["\n##DELTAX=1e-320\n", "\n##FIRSTY=", "\n##XYDATA=", "s99999", "NaN", "E+999", "\nData:\n"],
]
SOUND = [
    *[made.jcamp(form, FIRSTY=0) for form in ("AFFN", "PAC", "SQZDUP", "DIF", "DIFDUP")],
    made.linked(made.jcamp(CONCENTRATIONS="(NCU)\n(<a>, 1,5, %)"), made.PEAKS, made.jcamp("DIF")),
    *[made.ntuples(), made.ocean_jcamp(), made.sed(), made.sig(), made.sig(made.X**1.1, "HR-768")],
    *[text for text, _, _ in made.EXPORTS.values()],
]
COUNTS = ("NPOINTS\t120\n", "Channels: 120\n", "Spectrum: 120\n")


def random_text(draw):
    sound = text = draw.choice(SOUND)
    kind = draw.random()
    if kind < 0.15:
        return sound, text[: draw.randrange(10, len(text))]
    if kind < 0.3:
        lines = text.split("\n")
        at, to = draw.randrange(len(lines)), draw.randrange(len(lines))
        lines[at : at + draw.choice([0, 1, 1, 200])] = lines[to : to + draw.choice([0, 1, 3])]
        return sound, "\n".join(lines)
    if kind < 0.4:  # the same fault in each line
        return sound, text.replace(
            draw.choice(["0", "4", ".", "\t", "00", "5"]), draw.choice(PIECES)
        )
    pieces = PIECES if kind < 0.95 else [piece * 20_000 for piece in draw.sample(PIECES, 2)]
    reach = draw.choice([300, len(text)])
    return sound, damaged(text[:reach], pieces, draw) + text[reach:]


def check(path, sound, text, among_others):
    start = time.process_time()
    known = format_of(path, first_bytes(path))
    # A zero after the mark of UTF-16 makes that of UTF-32, and then nothing is legible.
    if sound.startswith("##TITLE") and "\n##XUNITS=" in text[:500] and text[0] != "\0":
        assert known is not FORMATS["text"]
    try:
        if known is FORMATS["text"]:
            scans = one_spectrum(path, among_others)
        else:
            scans = known.read(path) if known and known.holds_scans else None
    except InputError as error:
        scans, cause = None, error.cause
        assert path.name in cause
        assert len(cause) < 400
    for name, each in scans.signals.items() if scans else ():
        assert name
        assert len({scan.name for scan in each}) == len(each) > 0
        for scan in each:
            assert len(scan.x) == len(scan.y) > 0
            assert np.isfinite(scan.x).all()
            assert not np.isinf(scan.y).any()
            if sound.startswith(text) and any(count in text for count in COUNTS):
                assert len(scan.x) == 120
    assert time.process_time() - start < SLOW


def attempt(draw, folder):
    sound, text = random_text(draw)
    path = made.saved(folder, text, draw.choice(["utf-8"] * 9 + ["utf-16"]))
    check(path, sound, text, among_others=draw.random() < 0.5)


if __name__ == "__main__":
    fuzz(attempt)
