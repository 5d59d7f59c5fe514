"""Small writers of the instruments' text formats."""

from itertools import groupby

import numpy as np

X = np.arange(400.0, 640.0, 2)
Y = np.round(0.5 + 0.4 * np.sin(X / 30), 4)
# Runs of equal values and of equal steps, both signs, and values that begin with a 5 (E).
STORED = [0, 0, 0, 0, 2, 4, 6, 8, 554, 517, -53, -53, -7, 120, 120, 121, *range(50, -190, -10)]


def saved(folder, text, encoding="utf-8", name="scan.txt"):
    path = folder / name
    path.write_bytes(text.encode(encoding))
    return path


def rows(*columns, between="\t", decimal="."):
    lines = (
        between.join(f"{v:.4f}".replace(".", decimal) for v in row)
        for row in zip(*columns, strict=True)
    )
    return "".join(f"{line}\n" for line in lines)


def first(scans):
    """The spectrum that is taken unless the user chooses another."""
    return next(iter(scans.signals.values()))[0]


def _lettered(value, zero, positive, negative):
    digits = str(abs(value))
    return (zero + (negative if value < 0 else positive))[int(digits[0])] + digits[1:]


def _repeated(tokens):
    for token, run in groupby(tokens):
        count = len(list(run))
        yield token + (_lettered(count, " ", "STUVWXYZs", "") if count > 1 else "")


def jcamp_table(form, values=STORED, first_x=400, step=2, per_line=10):
    """The lines of (X++(Y..Y)) in AFFN, PAC, SQZ, SQZDUP, DIF or DIFDUP."""
    lines = []
    for at in range(0, len(values), per_line):
        part = values[at : at + per_line + ("DIF" in form)]
        tokens = [_lettered(value, "@", "ABCDEFGHI", "abcdefghi") for value in part]
        if form in ("AFFN", "PAC"):
            tokens = [f" {value}" if form == "AFFN" else f"{value:+}" for value in part]
        elif "DIF" in form:
            tokens[1:] = [_lettered(step, "%", "JKLMNOPQR", "jklmnopqr") for step in np.diff(part)]
        lines.append(
            f"{first_x + step * at}" + "".join(_repeated(tokens) if "DUP" in form else tokens)
        )
    if "DIF" in form and len(part) > 1:
        last = _lettered(values[-1], "@", "ABCDEFGHI", "abcdefghi")
        lines.append(f"{first_x + step * (len(values) - 1)}{last}")
    return "\n".join(lines)


def jcamp(form="AFFN", values=STORED, table=None, variables="(X++(Y..Y))", **labels):
    """One block. A label that is given as None is left out."""
    labels = {
        "TITLE": "wheat",
        "JCAMP-DX": "4.24",
        "DATA_TYPE": "INFRARED SPECTRUM",
        "XUNITS": "1/CM",
        "YUNITS": "ABSORBANCE",
        "XFACTOR": 1,
        "YFACTOR": 0.001,
        "FIRSTX": 400,
        "LASTX": 398 + 2 * len(values),
        "NPOINTS": len(values),
        **labels,
    }
    header = "".join(f"##{name}= {value}\n" for name, value in labels.items() if value is not None)
    return f"{header}##XYDATA= {variables}\n{table or jcamp_table(form, values)}\n##END=\n"


def linked(*blocks):
    return f"##TITLE= all\n##DATA TYPE= LINK\n##BLOCKS= {len(blocks)}\n{''.join(blocks)}##END=\n"


PEAKS = "##TITLE= peaks\n##DATA TYPE= MASS SPECTRUM\n##PEAK TABLE= (XY..XY)\n15,3 16,100\n##END=\n"


def ntuples(pages="RI", data_type="NMR SPECTRUM"):
    count, table = len(STORED), jcamp_table("DIFDUP")
    tables = "".join(
        f"##PAGE= N={at}\n##DATA TABLE= (X++({symbol}..{symbol})), XYDATA\n{table}\n"
        for at, symbol in enumerate(pages, 1)
    )
    return (
        f"##TITLE= oil\n##JCAMP-DX= 5.01\n##DATA TYPE= {data_type}\n##NTUPLES= {data_type}\n"
        "##VAR_NAME= FREQUENCY, SPECTRUM/REAL, SPECTRUM/IMAG, PAGE NUMBER\n##SYMBOL= X, R, I, N\n"
        f"##VAR_DIM= {count}, {count}, {count}, 2\n##UNITS= HZ, ARBITRARY UNITS, ARBITRARY UNITS,\n"
        f"##FIRST= 200, 0, 0, 1\n##LAST= {199 + count}, 0, 0, 2\n##FACTOR= 0.5, 2, 3, 1\n"
        f"{tables}##END NTUPLES= {data_type}\n##END=\n"
    )


def ocean_jcamp():
    """With decimal commas. The three scans make a transmittance of 100 Y."""
    counts = {"PROCESSED": 1000 + 20_000 * Y, "DARK": 1000 + 0 * Y, "REFERENCE": 21_000 + 0 * Y}
    return linked(
        *(
            jcamp(
                table=rows(X, y, between=", ", decimal=","),
                variables="(XY..XY)",
                TITLE=f"SPECTRASUITE EXPORTED SPECTRA: {beam} SPECTRUM",
                ORIGIN="OCEANOPTICS EXPORT",
                XUNITS="NANOMETERS",
                YUNITS="Transmission (%)",
                YFACTOR="1.0",
                FIRSTX="400,00",
                LASTX="638,00",
                NPOINTS=len(X),
            )
            for beam, y in counts.items()
        )
    )


def sed(columns=None, decimal="."):
    columns = columns or {
        "Wvl": X,
        "Norm. DN (Ref.)": 2 + Y,
        "Norm. DN (Target)": 1 + Y,
        "Reflect. %": 100 * Y,
    }
    return (
        "Comment: \nVersion: 2.2\nInstrument: PSR+3500_SN1 [3]\nDetectors: 512,256,256\n"
        f"Channels: {len(X)}\nColumns [{len(columns)}]:\nData:\n"
        + "\t".join(columns)
        + f"\n{rows(*columns.values(), decimal=decimal)}"
    )


def sig(x=X, instrument="HR-512i", overlap="Remove"):
    return (
        f"/*** Spectra Vista SIG Data ***/\nname= leaf.sig\ninstrument= HI: 1 ({instrument})\n"
        f"units= Radiance, Radiance\nfactors= 1.000 [Overlap: {overlap}, Matching Type: None]\n"
        f"data= \n{rows(x, 500 + x, (500 + x) * Y, 100 * Y, between='  ')}"
    )


def _with(header, *columns, below="", **form):
    return header + rows(X, *(columns or [Y]), **form) + below


NM, WAVENUMBER, SHIFT = "Wavelength (nm)", "Wavenumber (cm⁻¹)", "Raman shift (cm⁻¹)"
COUNTS = ["sample counts", "reference counts", "dark counts"]
_OCEAN = "Number of Pixels in Processed Spectrum: 120\n>>>>>Begin Processed Spectral Data<<<<<\n"
# The text, the axis, and the signals, of which the first has the values Y.
EXPORTS = {
    "JASCO": (
        _with(
            "TITLE\t\nORIGIN\tJASCO\nXUNITS\tNANOMETERS\nYUNITS\t%T\nNPOINTS\t120\nXYDATA\n",
            below="\n##### Extended Information\n[Comments]\nData interval\t2 nm\n",
        ),
        NM,
        ["transmittance (%)"],
    ),
    "JASCO CD": (
        _with(
            "XUNITS,NANOMETERS\nYUNITS,CD [mdeg]\nY2UNITS,HT [V]\nNPOINTS,  120\nXYDATA\n",
            *(Y, 300 + Y),
            between=",",
        ),
        NM,
        ["CD [mdeg]", "HT [V]"],
    ),
    "Shimadzu": (
        _with('"oil - RawData"\n"Wavelength nm.","Abs."\n', between=","),
        NM,
        ["absorbance"],
    ),
    "SpectraSuite": (
        _with(
            f"SpectraSuite Data File\n++++\n{_OCEAN}",
            below=">>>>>End Processed Spectral Data<<<<<\n",
            decimal=",",
        ),
        "",
        ["spectrum"],
    ),
    "OOIBase32": (
        _with(
            "OOIBase32 Version 2.0 Data File\n>>>>>Begin Spectral Data<<<<<\n",
            below=">>>>>End Spectral Data<<<<<\n",
        ),
        "",
        ["spectrum"],
    ),
    "OceanView": (
        _with(f"Data from a.txt Node\n\nXAxis mode: Wavelengths\n{_OCEAN}"),
        NM,
        ["spectrum"],
    ),
    "Jaz": (
        _with(f"Jaz Data File\n{_OCEAN}W\tD\tR\tS\tP\n", 1 + Y, 2 + Y, 3 + Y, Y),
        NM,
        ["processed", *COUNTS],
    ),
    "NIRscan": (
        _with(
            "Scan Config Name:,Column 1,,\nDigital Resolution:,100,20,,,,,Digital Resolution:,7\n"
            "Wavelength (nm),Absorbance (AU),"
            "Reference Signal (unitless),Sample Signal (unitless)\n",
            *(Y, 2 + Y, 1 + Y),
            between=",",
        ),
        NM,
        ["absorbance", *COUNTS[:2]],
    ),
    "PerkinElmer .asc": (
        _with(
            "PE IR   SPECTRUM    ASCII   PEDS    1.60\n 4\n1 2\n3 4\n5 6\n#HDR\n-1\n"
            "#GR\nCM-1\nA\n1.0\n0.0\n400.0\n2.0\n120\n8\n0.9\n0.1\n#DATA\n"
        ),
        WAVENUMBER,
        ["absorbance"],
    ),
    "PerkinElmer .csv": (
        _with("Created as New Dataset,Sample 1\ncm-1,A\n", between=","),
        WAVENUMBER,
        ["absorbance"],
    ),
    "OMNIC": ("".join(f"{x:e};{y:e}\n" for x, y in zip(X, Y, strict=True)), "", ["spectrum"]),
    "Cary": (
        _with("tea,,\nWavelength (nm),Abs,\n", between=",").replace("0\n", "0,\n")
        + "\ntea\nStart (nm)     400.0\n<Current Wavelength> , 225.0\n",
        NM,
        ["absorbance"],
    ),
    "Avantes": (
        _with(
            "\nIntegration time [ms]: 6,00\nData measured with spectrometer [name]: 1U1\n"
            "Wave   ;Sample   ;Dark     ;Reference;Reflectance\n"
            "[nm]   ;[counts] ;[counts] ;[counts] ;[%]\n\n",
            *(1 + Y, 2 + Y, 3 + Y, Y),
            between="; ",
            decimal=",",
        ),
        NM,
        ["reflectance (%)", *COUNTS],
    ),
    "B&W Tek": (
        "File Version;BWSpec4.11_1\nlaser_wavelength;785,02\nPixel;Wavelength;Wavenumber;"
        "Raman Shift;Dark;Reference;Raw data #1;Dark Subtracted #1;%TR #1;\n0; ; ; ;1;1;1;0;0;\n"
        + rows(X / 2, 400 + X, 1e7 / X, X, 1 + Y, 2 + Y, 3 + Y, Y, 0 * Y, between=";", decimal=","),
        SHIFT,
        ["dark-corrected counts", *COUNTS, "transmittance (%)"],
    ),
    "Renishaw": (_with("#Wave\t\t#Intensity\n"), "", ["intensity"]),
    "Horiba": (
        _with("#Laser=\t532\n#AxisType[0]=\tIntens\n#AxisUnit[0]=\tCnt\n#AxisUnit[1]=\t1/cm\n"),
        SHIFT,
        ["intensity"],
    ),
    "ASD ViewSpec": (
        _with(
            "\nText conversion of header file a.asd\n-----\n\0\0\n"
            "Spectrum file is reflectance data\nWavelength\ta.asd\n"
        ),
        NM,
        ["reflectance"],
    ),
    "RRUFF": (
        _with("##NAMES=Quartz\n##FILETYPE=Raman Processed\n", between=", ", below="##END=\n"),
        "",
        ["spectrum"],
    ),
    "spaces": (
        _with("Raman shift (cm-1)   Counts\n", between="   ", decimal=","),
        SHIFT,
        ["counts"],
    ),
}
