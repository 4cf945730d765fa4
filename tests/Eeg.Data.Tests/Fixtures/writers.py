"""Writers of the formats that SciPy, h5py and pickle do not produce on their own."""
import io
import pickle
import struct
from typing import Any

import h5py
import numpy as np


class Python2Pickler(pickle._Pickler):
    """Writes text and bytes as Python 2's one string type."""

    def save(self: Any, obj: Any, save_persistent_id: bool = True) -> None:
        if not isinstance(obj, (str, bytes)):
            getattr(pickle._Pickler, "save")(self, obj, save_persistent_id)
            return
        raw = obj.encode("latin1") if isinstance(obj, str) else obj
        self.write((b"U" + bytes([len(raw)]) if len(raw) < 256 else b"T" + struct.pack("<i", len(raw))) + raw)


def python2_pickle(value: Any, protocol: int = 2) -> bytes:
    stream = io.BytesIO()
    Python2Pickler(stream, protocol).dump(value)
    return stream.getvalue()


def cell(items: list, column: bool = False) -> np.ndarray:
    array = np.empty(len(items), dtype=object)
    for index, item in enumerate(items):
        array[index] = item
    return array.reshape((-1, 1) if column else (1, -1))


def structs(**fields: list) -> np.ndarray:
    array = np.empty((1, len(next(iter(fields.values())))), dtype=[(name, object) for name in fields])
    for name, values in fields.items():
        array[name] = cell(values)
    return array


def mat73(variables: dict, **storage: Any) -> bytes:
    """MATLAB's layout in HDF5. `storage` applies to large arrays."""
    stream = io.BytesIO()
    with h5py.File(stream, "w", userblock_size=512) as file:
        refs = file.create_group("#refs#")

        def references(items: np.ndarray) -> np.ndarray:
            made = []
            for item in items.T.flat:
                name = str(len(refs))
                made.append(put(refs, name, item).ref)
            return np.array(made, dtype=h5py.ref_dtype).reshape(items.T.shape)

        def put(parent: Any, name: str, value: Any) -> Any:
            if isinstance(value, dict):
                item, kind = parent.create_group(name), "struct"
                for field, member in value.items():
                    put(item, field, member)
            elif isinstance(value, str):
                item, kind = parent.create_dataset(name, data=[[ord(c)] for c in value], dtype="u2"), "char"
            elif (array := np.atleast_2d(value)).size == 0:
                item, kind = parent.create_dataset(name, data=array.shape, dtype="u8"), "double"
                item.attrs["MATLAB_empty"] = np.uint8(1)
            elif array.dtype.names:
                item, kind = parent.create_group(name), "struct"
                for field in array.dtype.names:
                    item[field] = references(array[field])
            elif array.dtype == object:
                item, kind = parent.create_dataset(name, array.T.shape, dtype=h5py.ref_dtype), "cell"
                item[...] = references(array)
            else:
                item = parent.create_dataset(name, data=array.T, **(storage if array.size > 100 else {}))
                kind = {"float64": "double", "float32": "single"}.get(array.dtype.name, array.dtype.name)
            item.attrs["MATLAB_class"] = np.bytes_(kind)
            return item

        for variable, content in variables.items():
            put(file, variable, content)
    return (b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM").ljust(512, b"\0") + stream.getvalue()[512:]


def mat5_of_small_integers(array: np.ndarray, order: str) -> bytes:
    """A double matrix named x, stored as 16-bit integers in the given byte order."""
    def element(kind: int, body: bytes) -> bytes:
        return struct.pack(order + "II", kind, len(body)) + body + bytes(-len(body) % 8)

    matrix = (element(6, struct.pack(order + "II", 6, 0)) + element(5, struct.pack(order + "ii", *array.shape))
              + element(1, b"x") + element(3, array.astype(order + "i2").tobytes("F")))
    return b"MATLAB 5.0 MAT-file".ljust(124) + struct.pack(order + "HH", 0x100, 0x4D49) + element(14, matrix)


def bdf(labels: list[str], digital: np.ndarray, rate: int) -> bytes:
    """Records of one second, and one microvolt to each level."""
    count, records = len(labels), digital.shape[1] // rate
    main = [("", 160), ("01.01.1000.00.00", 16), (256 * (count + 1), 8), ("24BIT", 44), (records, 8), (1, 8),
            (count, 4)]
    each = [("", 80), ("uV", 8), *[(-2**23, 8), (2**23 - 1, 8)] * 2, ("", 80), (rate, 8), ("", 32)]
    header = ("".join(str(text).ljust(width) for text, width in main) + "".join(label.ljust(16) for label in labels)
              + "".join(str(text).ljust(width) * count for text, width in each))
    values = np.ascontiguousarray(digital.reshape(count, records, rate).swapaxes(0, 1), dtype="<i4")
    return b"\xffBIOSEMI" + header.encode() + values.view("u1").reshape(-1, 4)[:, :3].tobytes()
