"""Files of statistical programs, made for the tests, and reading them."""

import struct

import numpy as np
from scipy.io import savemat
from scipy.io.matlab import MatlabObject

from plsgui.analysis.roles import Role, columns_with, roles_by_name
from plsgui.files.reading.failures import guarded
from plsgui.files.reading.formats import format_of
from plsgui.files.reading.named_tables import NamedTables
from plsgui.files.reading.signatures import first_bytes

AXIS = np.arange(1100.0, 1340, 2)
HEADERS = tuple(f"{position:g}" for position in AXIS)


def spectra(count, seed=0):
    peaks = np.random.default_rng(seed).uniform(1150, 1290, (count, 1))
    return np.exp(-(((AXIS - peaks) / 30) ** 2))


def noise(*shape, seed=0):
    return np.random.default_rng(seed).normal(size=shape)


def format_at(path):
    return format_of(path, first_bytes(path))


def tables(path):
    """Every data set of the file by its name, with damage reported as the caller does."""
    known = format_at(path)
    with guarded(path, path.name, known.program):
        content = known.read(path)
        if isinstance(content, NamedTables):
            return {name: build() for name, build in content.tables.items()}
        return {"": content}


def first(path):
    return next(iter(tables(path).values()))


def notes(dataset):
    return " ".join(dataset.notes)


def predictors(dataset, response):
    roles = roles_by_name(dataset, [response])
    return [dataset.names[j] for j in columns_with(roles, Role.PREDICTOR)]


def written(folder, content, name="data"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def mat(folder, compressed=False, **variables):
    savemat(folder / "data.mat", variables, do_compression=compressed)
    return folder / "data.mat"


def cells(*rows):
    """A MATLAB cell array."""
    array = np.empty((len(rows), len(rows[0])), object)
    for i, j in np.ndindex(array.shape):
        array[i, j] = rows[i][j]
    return array


def dataset_object(data, **fields):
    """Eigenvector's DataSet. Each field is a cell array with a row for each mode."""
    none = cells(["", ""], ["", ""])
    fields = {"data": data, "label": none, "axisscale": none, "class": none, **fields}
    record = np.empty((1, 1), [(name, object) for name in fields])
    for name, value in fields.items():
        record[name][0, 0] = value
    return MatlabObject(record, "dataset")


def mat_element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def mat_array(kind, shape, *parts, name=b"v"):
    flags = mat_element(6, struct.pack("<II", kind, 0))
    size = mat_element(5, struct.pack(f"<{len(shape)}i", *shape))
    return mat_element(14, b"".join([flags, size, mat_element(1, name), *parts]))


def mat_object(name, kind):
    """As MATLAB stores a table: a reference into a part of the file that only it understands."""
    flags = mat_element(6, struct.pack("<II", 17, 0))
    texts = b"".join(mat_element(1, text) for text in (name, b"MCOS", kind))
    return mat_element(
        14, flags + texts + mat_array(13, (1, 1), mat_element(6, bytes(4)), name=b"")
    )


# R's stream of objects, for what rdata's writer cannot make.
NA = -(2**31)


def ints(*values):
    return struct.pack(f">{len(values)}i", *values)


def r_string(text):
    return ints(9, -1) if text is None else ints(0x8009, len(text.encode())) + text.encode()


def r_pairs(**named):
    """A pairlist. An underscore in a name stands for a full stop."""
    pairs = (ints(0x402, 1) + r_string(key.replace("_", ".")) + named[key] for key in named)
    return b"".join(pairs) + ints(254)


def r_object(kind, body, attributes):
    attributes = {key.rstrip("_"): value for key, value in attributes.items()}
    return ints(kind | 0x200) + body + r_pairs(**attributes) if attributes else ints(kind) + body


def r_numbers(values, **attributes):
    values = np.asarray(values, ">f8")
    if values.ndim > 1:
        attributes["dim"] = r_ints(values.shape)
    return r_object(14, ints(values.size) + values.tobytes("F"), attributes)


def r_ints(values, kind=13, **attributes):
    return r_object(kind, ints(len(values), *values), attributes)


def r_texts(*texts):
    return ints(16, len(texts)) + b"".join(map(r_string, texts))


def r_list(*items, **attributes):
    return r_object(19, ints(len(items)) + b"".join(items), attributes)


def r_frame(rows, **columns):
    """`rows` is their number, or their names."""
    row_names = r_ints([NA, -rows]) if isinstance(rows, int) else r_texts(*rows)
    names, kind = r_texts(*columns), r_texts("data.frame")
    return r_list(*columns.values(), names=names, class_=kind, row_names=row_names)


def r_sequence(count, start, step):
    """The compact form of 1:n."""
    form = ints(2, 1) + r_string("compact_intseq") + ints(254)
    return ints(238) + form + r_numbers([count, start, step]) + ints(254)


def rds(body):
    return b"X\n" + ints(3, 0x40400, 0x30500, 5) + b"UTF-8" + body


def rda(**objects):
    return b"RDX3\n" + rds(r_pairs(**objects))
