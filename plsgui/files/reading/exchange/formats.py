"""The formats of statistical programs. Light, since the table of formats imports it."""

from plsgui.files.reading.exchange import signatures
from plsgui.files.reading.file_format import Format, reader_in

_READSTAT = reader_in("exchange.readstat")

EXCHANGE_FORMATS: dict[str, Format] = {
    "orange": Format(
        "an Orange table",
        (".tab",),
        signatures.is_orange,
        reader_in("exchange.orange"),
        program="Orange",
    ),
    "arff": Format("an ARFF file", (".arff",), signatures.is_arff, reader_in("exchange.arff")),
    "sas": Format("a SAS data set", (".sas7bdat",), signatures.is_sas, _READSTAT, program="SAS"),
    "stata": Format("a Stata file", (".dta",), signatures.is_stata, _READSTAT, program="Stata"),
    "spss": Format(
        "an SPSS file", (".sav", ".zsav"), signatures.is_spss, _READSTAT, program="SPSS"
    ),
    "r": Format(
        "an R data file",
        (".RData", ".rdata", ".rda", ".rds"),
        signatures.is_r,
        reader_in("exchange.r"),
        program="R",
    ),
    "matlab": Format(
        "a MATLAB file",
        (".mat",),
        signatures.is_matlab,
        reader_in("exchange.matlab"),
        program="MATLAB",
    ),
}
