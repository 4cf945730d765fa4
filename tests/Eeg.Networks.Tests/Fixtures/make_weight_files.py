"""Writes one tiny state dictionary in each format that is read, and some files that must be refused."""
import collections
import io
import json
import tarfile
from pathlib import Path

import torch

HERE = Path(__file__).parent


class Prints:
    """Python's own unpickler would call print on meeting this."""

    def __reduce__(self):
        return print, ("code ran",)


values = torch.arange(24, dtype=torch.float32).reshape(2, 3, 4) / 4 - 2
state = collections.OrderedDict(
    single=values, half=values.half(), double=values.double(), brain=values.bfloat16(), steps=torch.tensor(7),
    parameter=torch.nn.Parameter(values.clone()), strided=values.permute(2, 0, 1).contiguous().permute(1, 2, 0),
    second=values[1])
setattr(state, "_metadata", {"": {"version": 1}})

torch.save(state, HERE / "zip.pth")
torch.save(state, HERE / "protocol4.pth", pickle_protocol=4)
torch.save(state, HERE / "legacy.pth", _use_new_zipfile_serialization=False)

# safetensors, from its specification: the index's length, the index, the values.
TYPES = {torch.float32: "F32", torch.float16: "F16", torch.bfloat16: "BF16", torch.float64: "F64", torch.int64: "I64"}
index: dict = {"__metadata__": {"format": "pt"}}
data = b""
for key, tensor in state.items():
    raw = tensor.detach().flatten().view(torch.uint8).numpy().tobytes()
    index[key] = {"dtype": TYPES[tensor.dtype], "shape": tensor.shape, "data_offsets": [len(data), len(data + raw)]}
    data += raw
header = json.dumps(index).encode()
(HERE / "tiny.safetensors").write_bytes(len(header).to_bytes(8, "little") + header + data)

torch.save(torch.nn.Linear(2, 2), HERE / "whole-model.pth")
torch.save({"epoch": 3, "state_dict": state}, HERE / "checkpoint.pth")
torch.save({"weight": Prints()}, HERE / "code.pth")
archive = io.BytesIO()
with tarfile.open(fileobj=archive, mode="w") as tar:
    tar.addfile(tarfile.TarInfo("sys_info"))
(HERE / "tar.pth").write_bytes(archive.getvalue()[:1536])
