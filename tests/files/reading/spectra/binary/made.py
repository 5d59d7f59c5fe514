"""Writers of the binary formats of instruments, from the facts of each format.

Each takes a path and the values, writes the file and returns the path.
"""

import struct

import numpy as np

from plsgui.files.reading.formats import format_of
from plsgui.files.reading.signatures import first_bytes

FLOATS = -128  # in place of an SPC exponent

# The types of OPUS blocks.
ABSORBANCE, TRANSMITTANCE, REFLECTANCE, RAMAN = 0x100F, 0x140F, 0x300F, 0x2807
SAMPLE, REFERENCE, SAMPLE_INTERFEROGRAM, MATCH = 0x0407, 0x040B, 0x0807, 0x580F
AS_MEASURED, FIRST_DERIVATIVE, SERIES, COMPACT = 1 << 30, 1 << 17, 2 << 19, 4 << 19


def title_of(path):
    known = format_of(path, first_bytes(path))
    return known and known.title


def read(path):
    """The file as read by the format that recognises it."""
    return format_of(path, first_bytes(path)).read(path)


def only_scan(path):
    ((scan,),) = read(path).signals.values()
    return scan


def patched(path, at, layout, *values):
    """The file, with some fields overwritten."""
    content = bytearray(path.read_bytes())
    struct.pack_into("<" + layout, content, at, *values)
    return _saved(path, content)


def _saved(path, content):
    path.write_bytes(content)
    return path


def _bytes(values, kind="f4"):
    return np.asarray(values).astype("<" + kind).tobytes()


def _record(size, *fields):
    """Zeros, but for fields given as (place, layout, *values)."""
    content = bytearray(size)
    for at, layout, *values in fields:
        struct.pack_into("<" + layout, content, at, *values)
    return bytes(content)


def _spc_values(y, exponent, bits):
    if exponent == FLOATS:
        return _bytes(y)
    return _bytes(np.round(np.asarray(y) * 2.0 ** (bits - exponent)), f"i{bits // 8}")


def spc(
    path,
    spectra,
    first=1100,
    last=2500,
    *,
    x=None,
    own_x=None,
    directory=False,
    exponent=FLOATS,
    own_exponents=None,
    bits=32,
    units=(3, 2, 0),
    labels=b"",
    times=None,
    log=b"",
):
    """The new format. `spectra` is one spectrum or several; `units` are nm and absorbance.

    x: an array for all spectra. own_x: an array for each. With a `directory`, the subfiles are
    stored last to first.
    """
    spectra = [spectra] if np.isscalar(spectra[0]) else spectra
    flags = (bits == 16) + 4 * (len(spectra) > 1) + 16 * (times is not None) + 32 * bool(labels)
    flags += 192 if own_x is not None else 128 * (x is not None)
    subfiles = []
    for index, y in enumerate(spectra):
        own = own_exponents[index] if own_exponents else exponent
        z, next_z = [times[index]] * 2 if times else (0, 0.5 * (index == 0))
        axis = b"" if own_x is None else _bytes(own_x[index])
        head = _record(32, (1, "bHff", own, index, z, next_z), (16, "I", len(axis) // 4))
        subfiles.append(head + axis + _spc_values(y, own, bits))
    body = b"" if x is None else _bytes(x)
    body += b"".join(subfiles[::-1] if directory else subfiles)
    points = len(spectra[0]) if own_x is None else 0
    if directory:
        at = points = 512 + len(body)
        for subfile in subfiles:
            at -= len(subfile)
            body += struct.pack("<IIf", at, len(subfile), 0)
    header = _record(
        512,
        (0, "BBBbIddI3B", flags, 0x4B, 0, exponent, points, first, last, len(spectra), *units),
        (218, "30sI", labels, 512 + len(body) if log else 0),
    )
    if log:
        body += _record(64, (0, "3I", 64 + len(log), 4096, 64)) + log
    return _saved(path, header + body)


def old_spc(path, spectra, first=4000, last=400, *, exponents=(4,), bits=32):
    """The old format, in wavenumbers and absorbance, with an exponent for each spectrum."""
    flags = (bits == 16) + 4 * (len(spectra) > 1)
    fields = (flags, 0x4D, exponents[0], len(spectra[0]), first, last, 1, 2)
    content = _record(224, (0, "BBhfffBB", *fields))
    for index, (y, exponent) in enumerate(zip(spectra, exponents, strict=True)):
        words = np.frombuffer(_spc_values(y, exponent, bits), "<u2").reshape(len(y), -1)
        content += _record(32, (1, "bH", exponent, index)) + words[:, ::-1].tobytes()
    return _saved(path, content)


def opus_parameters(**parameters):
    content = b""
    for key, value in parameters.items():
        if isinstance(value, str):
            code, field = 3, value.encode().ljust(len(value) // 4 * 4 + 4, b"\0")
        elif isinstance(value, int):
            code, field = 0, struct.pack("<i", value)
        elif value is None:
            continue
        else:
            code, field = 1, struct.pack("<d", value)
        content += struct.pack("<4sHH", key.encode(), code, len(field) // 2) + field
    return content + b"END" + bytes(5)


def opus_spectrum(y, kind=ABSORBANCE, first=4000, last=400, **changed):
    """The block of values and its status block. Rows of `y` need a `kind` with SERIES."""
    y = np.asarray(y, "<i4" if changed.get("DPF") == 2 else "<f4")
    values = y.tobytes() + bytes(4)
    if y.ndim == 2:
        values = struct.pack("<8i", 0, len(y), 32, 4 * y.shape[1], 152, 1, 0, len(y) - 1)
        values += b"".join(row.tobytes() + bytes(152) for row in y)
    elif kind & COMPACT:
        values = bytes(range(40)) + y.tobytes()
    scale = changed.get("CSF") or 1.0
    low, high = (scale * float(end(y[np.isfinite(y)])) for end in (np.min, np.max))
    status = {"DPF": 1, "NPT": y.shape[-1], "FXV": float(first), "LXV": float(last), "CSF": scale}
    status |= {"MXY": high, "MNY": low, "DXU": "WN", **changed}
    return [(kind, values), (kind | 0x10, opus_parameters(**status))]


def opus_of_blocks(path, blocks):
    """`blocks` are pairs of a type and its bytes, such as `opus_spectrum` gives."""
    blocks = [*blocks, (0xA0, opus_parameters(SNM=path.stem))]
    directory, at = struct.pack("<3I", 0x3400, 120, 24), 504
    for kind, content in blocks:
        directory += struct.pack("<3I", kind, len(content) // 4, at)
        at += len(content)
    header = struct.pack("<4sd3I", b"\n\n\xfe\xfe", 920622, 24, 40, len(blocks) + 1)
    return _saved(path, header + directory.ljust(480, b"\0") + b"".join(c for _, c in blocks))


def opus(path, y, first=4000, last=400, *, kind=ABSORBANCE, earlier=None, sample=None, **changed):
    """One spectrum in wavenumbers, perhaps after its `earlier` form and the `sample` counts."""
    blocks = []
    for values, its_kind in (sample, SAMPLE), (earlier, kind | AS_MEASURED):
        if values is not None:
            blocks += opus_spectrum(values, its_kind, first, last)
    return opus_of_blocks(path, blocks + opus_spectrum(y, kind, first, last, **changed))


def omnic(path, spectra, first=4000, last=400, *, x_unit=1, y_units=None, titles=(), others=()):
    """A .spa, or a .spg for several spectra. `others` are further pairs of a key and its bytes."""
    records = []
    for index, y in enumerate(spectra):
        y_unit = y_units[index] if y_units else 17
        records.append(
            (2, index, _record(140, (0, "4Iff", 3, len(y), x_unit, y_unit, first, last)))
        )
        if titles:
            records.append((107, index, titles[index].encode("cp1252").ljust(264, b"\0")))
        records.append((3, index, _bytes(y)))
    records += [(key, 0, content) for key, content in others]
    table, at = b"", 304 + 16 * len(records)
    for key, index, content in records:
        table += struct.pack("<HIIH4x", key, at, len(content), index)
        at += len(content)
    header = _record(304, (0, "20s", b"Spectral Data File\r\n"), (294, "H", len(records)))
    return _saved(path, header + table + b"".join(content for *_, content in records))


def perkinelmer(path, y, first=4000, last=400, *, units=("cm-1", "A"), **changed):
    """`changed` may state another `y_range`, `step` or number of `points`."""
    step = (last - first) / (len(y) - 1)
    stated = {"y_range": (min(y), max(y)), "step": step, "points": len(y), **changed}
    x_unit, y_unit = (struct.pack("<HH", 0x7523, len(u)) + u.encode("cp1252") for u in units)
    members = {
        35711: struct.pack("<HI", 121, 0),
        35698: struct.pack("<Hdd", 0x751D, first, last),
        35699: struct.pack("<Hdd", 0x751D, *stated["y_range"]),
        35700: struct.pack("<Hd", 0x751B, stated["step"]),
        35701: struct.pack("<HI", 0x752B, stated["points"]),
        35703: x_unit,
        35704: y_unit,
        35708: struct.pack("<HI", 0x7516, 8 * len(y)) + _bytes(y, "f8"),
    }
    body = b"".join(struct.pack("<HI", key, len(part)) + part for key, part in members.items())
    header = struct.pack("<44sHI", b"PEPE2D constant interval DataSet file", 120, len(body))
    return _saved(path, header + body)


def asd(path, target, white=None, *, version="as7", data_type=1, kind="f8", taken=True, step=1):
    """From 350 nm. Without `white`, the file ends after the target, as in the first version."""
    content = _record(
        484,
        (0, "3s", version.encode()),
        (186, "B4xffB4xH", data_type, 350, step, {"f4": 0, "i2": 1, "f8": 2}[kind], len(target)),
    )
    content += _bytes(target, kind)
    if white is not None:
        content += struct.pack("<h16xH5s", -taken, 5, b"panel") + _bytes(white, kind)
    return _saved(path, content)


def foss(path, samples, references=(), *, segments=None, deleted=(), ids=None, spacing=1):
    """samples: pairs of a name and a spectrum. references: pairs of a title and a column.

    segments: the start, step and number of points of each. deleted: the indices of samples.
    """
    points = len(samples[0][1])
    segments = segments or [(1100, 2, points)]
    counts = (len(samples) - len(deleted), len(deleted), points, len(references))
    fields = [(0, "5H", 1 + bool(references), *counts), (160, "H", len(segments))]
    for i, (start, step, length) in enumerate(segments):
        fields += [(162 + 2 * i, "H", length), (204 + 4 * i, "f", start), (232 + 4 * i, "f", step)]
        fields.append((260 + 4 * i, "f", start + step * (length - 1)))
    fields += [(384 + 16 * i, "16s", title.encode()) for i, (title, _) in enumerate(references)]
    content, index = _record(896, (202, "H", spacing), *fields), b""
    for row, (name, y) in enumerate(samples):
        entry = struct.pack("<13sH?", name.encode("cp1252"), row + 1, row in deleted)
        content += _record(256, (0, "16s", entry), (29, "50s", ids[row].encode() if ids else b""))
        content += _bytes(y) + bytes(-4 * points % 128)
        content += _bytes([column[row] for _, column in references]).ljust(128, b"\0")
        index += entry
    return _saved(path, content + index)


def ole(path, names):
    """A container of empty streams, whose directory is chained from the last sector back."""
    names = ["Root Entry", *names]
    entries = [_record(128, (0, "64s", name.encode("utf-16-le"))) for name in names]
    sectors = [b"".join(entries[at : at + 4]).ljust(512, b"\0") for at in range(0, len(names), 4)]
    chains = _bytes([-3, -2, *range(1, len(sectors))], "i4").ljust(512, b"\xff")
    header = _record(
        80,
        (0, "8s", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
        (24, "5H", 0x3E, 3, 0xFFFE, 9, 6),
        (44, "2I", 1, len(sectors)),
    )
    return _saved(path, header.ljust(512, b"\xff") + chains + b"".join(sectors[::-1]))


def one_of_each(folder):
    """A small file of each format and layout that is read."""
    y = np.linspace(0.25, 2, 8)
    rows, axes = [y, 2 * y], [np.arange(8), np.arange(8) + 0.5]
    series = opus_spectrum(rows, ABSORBANCE | SERIES) + opus_spectrum(y, REFERENCE | COMPACT)
    return [
        spc(folder / "even.spc", y),
        spc(folder / "many.spc", rows, x=axes[0], exponent=4, bits=16, units=(3, 2, 4)),
        spc(folder / "own.spc", rows, own_x=axes, labels=b"nm\0%T\0Depth"),
        spc(folder / "directory.spc", rows, own_x=axes, directory=True, exponent=4),
        old_spc(folder / "old.spc", [y]),
        opus(folder / "plain.0", y, earlier=2 * y, sample=y),
        opus_of_blocks(folder / "series.0", series),
        omnic(folder / "one.spa", [y], others=[(102, _bytes(y))]),
        omnic(folder / "group.spg", rows, titles=["a", "b"]),
        perkinelmer(folder / "one.sp", y),
        asd(folder / "new.asd", 1000 * y, 2000 * y),
        asd(folder / "old.000", y, version="ASD", kind="f4"),
        foss(folder / "two.cal", list(zip("ab", rows, strict=True)), [("Fat", [1, 0])], ids="pq"),
    ]
