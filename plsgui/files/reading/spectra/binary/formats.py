"""The binary formats of instruments. Light, since the table of formats imports it."""

from plsgui.files.reading.file_format import Format, reader_in
from plsgui.files.reading.spectra.binary import signatures
from plsgui.files.reading.spectra.binary.look_alikes import LOOK_ALIKES

# The two formats without a mark come first, so that those with one prevail.
BINARY_FORMATS: dict[str, Format] = {
    "Foss": Format(
        "a Foss WinISI file",
        (".nir", ".cal"),
        signatures.is_foss,
        reader_in("spectra.binary.foss"),
        holds_scans=True,
        program="WinISI",
    ),
    "SPC": Format(
        "a Galactic SPC file",
        (".spc",),
        signatures.is_spc,
        reader_in("spectra.binary.spc"),
        holds_scans=True,
    ),
    "ASD": Format(
        "an ASD file",
        (".asd",),
        signatures.is_asd,
        reader_in("spectra.binary.asd"),
        holds_scans=True,
    ),
    "PerkinElmer": Format(
        "a PerkinElmer spectrum",
        (".sp",),
        signatures.is_perkinelmer,
        reader_in("spectra.binary.perkinelmer"),
        holds_scans=True,
    ),
    "OMNIC": Format(
        "an OMNIC file",
        (".spa", ".spg"),
        signatures.is_omnic,
        reader_in("spectra.binary.omnic"),
        holds_scans=True,
        program="OMNIC",
    ),
    "OPUS": Format(
        "a Bruker OPUS file",
        (".0", ".1", ".2", ".3", ".4", ".5", ".6", ".7", ".8", ".9", ".000", ".001"),
        signatures.is_opus,
        reader_in("spectra.binary.opus"),
        holds_scans=True,
        program="OPUS",
    ),
    **LOOK_ALIKES,
}
