"""Writes FIF files and BIDS folders with MNE 1.13 and MNE-BIDS 0.19, and expected.json with what they read back.

It needs mne, mne-bids, pybv, eeglabio and edfio. The signals are synthetic.
"""
import json
import shutil
import tempfile
from pathlib import Path

import mne
import mne_bids
import numpy as np

HERE = Path(__file__).parent
RATE = 128
mne.set_log_level("ERROR")


def session(names=("F3", "F4", "Cz", "Pz")):
    random = np.random.default_rng(0)
    data = np.vstack([np.cumsum(random.normal(0, 3e-6, (5, 12 * RATE)), axis=1), np.zeros(12 * RATE)])
    data[5, 7 * RATE:7 * RATE + 4] = 5
    raw = mne.io.RawArray(data, mne.create_info([*names, "Left eye", "STI 014"], RATE, 4 * ["eeg"] + ["eog", "stim"]))
    raw.info["line_freq"] = 50
    return raw.set_annotations(mne.Annotations([1.5, 2.5, 6], [4, 1, 5], ["calm", "BAD_blink", "tense"]))


def describe(read, events):
    eeg = read.copy().pick("eeg", exclude="bads")
    values = np.hstack(eeg.get_data()) if isinstance(eeg, mne.BaseEpochs) else eeg.get_data()
    microvolts = np.round(values[:, ::97] * 1e6, 4).ravel().tolist()
    return {"eeg": eeg.ch_names, "length": values.shape[1], "microvolts": microvolts, "events": events}


def events_of(raw):
    return [[float(own["onset"] - raw.first_time), float(own["duration"]), str(own["description"])]
            for own in raw.annotations]


def write_fif():
    cropped = session(("A name of over 15 letters", "Left front", "Cz", "Pz")).crop(tmin=1)
    cropped.set_meas_date(1e9).annotations.append(9, 0, "a:b")
    cropped.info["bads"] = ["Cz"]
    cropped.save(HERE / "cropped_raw.fif", fmt="double", overwrite=True)
    session().save(HERE / "zipped_raw.fif.gz", overwrite=True)
    whole = session().apply_function(lambda volts: np.round(volts * 1e7), picks=["eeg", "eog"])
    for channel in whole.info["chs"][:5]:
        channel["cal"] = 1e-7
    whole.apply_function(lambda steps: steps * 1e-7, picks=["eeg", "eog"])
    whole.save(HERE / "short_raw.fif", fmt="short", overwrite=True)
    session().save(HERE / "split_raw.fif", split_size=2 ** 20 + 24000, overwrite=True)
    for name in ["cropped_raw.fif", "zipped_raw.fif.gz", "short_raw.fif", "split_raw.fif"]:
        raw = mne.io.read_raw_fif(HERE / name, preload=True)
        triggers = [[float(at - raw.first_samp) / RATE, 0, str(code)] for at, _, code in mne.find_events(raw)]
        yield name, describe(raw, sorted(events_of(raw) + triggers))

    events = np.array([[RATE * at, 0, code] for at, code in [(1, 1), (4, 2), (6, 2), (9, 1)]])
    mne.Epochs(session().set_annotations(None), events, {"calm": 1, "film/tense": 2}, -0.5, 1.5 - 1 / RATE).save(
        HERE / "sub-07_task-film-epo.fif", overwrite=True)
    epochs = mne.read_epochs(HERE / "sub-07_task-film-epo.fif")
    names = {code: name for name, code in epochs.event_id.items()}
    classes = [[2 * at, 2, names[code]] for at, code in enumerate(epochs.events[:, 2])]
    yield "sub-07_task-film-epo.fif", describe(epochs, classes)


def write_bids(scratch):
    shutil.rmtree(HERE / "bids", ignore_errors=True)
    session().save(scratch / "source_raw.fif")
    for extension in ["vhdr", "edf", "bdf", "set"]:
        session().drop_channels("STI 014").export(scratch / f"source.{extension}")
    copied = [(f"source{ending}", "auto") for ending in ["_raw.fif", ".vhdr", ".edf", ".bdf", ".set"]]
    converted = [("source_raw.fif", name) for name in ["BrainVision", "EDF", "BDF", "EEGLAB"]]
    for number, (name, form) in enumerate(copied + converted, 1):
        raw = mne.io.read_raw(scratch / name, preload=form != "auto").set_channel_types({"Left eye": "eog"})
        raw.set_montage(None).set_annotations(session().annotations)
        raw.info["line_freq"] = 50
        raw.info["bads"] = ["Cz"] if number % 2 else []
        where = mne_bids.BIDSPath(subject=str(number), task="film", root=HERE / "bids", datatype="eeg")
        written = mne_bids.write_raw_bids(raw, where, format=form, allow_preload=form != "auto")
        read = mne_bids.read_raw_bids(written).load_data()
        yield written.fpath.relative_to(HERE).as_posix(), describe(read, events_of(read))
    (HERE / "bids" / "README").unlink()


with tempfile.TemporaryDirectory() as folder:
    (HERE / "expected.json").write_text(json.dumps(dict([*write_fif(), *write_bids(Path(folder))])) + "\n")
