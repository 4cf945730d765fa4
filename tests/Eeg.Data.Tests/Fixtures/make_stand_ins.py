"""Writes stand-ins.zip: small files of each format, and folders in each data set's layout. None holds real EEG.

Every value says where it belongs: see `coded`, and StandIns.Value in the tests.
"""
import io
import pickle
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse

from writers import bdf, cell, mat5_of_small_integers, mat73, python2_pickle, structs

GENEVA = ("Fp1 AF3 F3 F7 FC5 FC1 C3 T7 CP5 CP1 P3 P7 PO3 O1 Oz Pz "
          "Fp2 AF4 Fz F4 F8 FC6 FC2 Cz C4 T8 CP6 CP2 P4 P8 PO4 O2").split()
TWENTE = ("Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz "
          "O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 Fz Cz").split()
SENSORS = [f"EXG{number}" for number in range(1, 9)] + ["GSR1", "GSR2", "Erg1", "Erg2", "Resp"]
files: dict[str, bytes] = {}


def coded(person: int, trial: int, channels: int, samples: int) -> np.ndarray:
    channel, sample = np.ogrid[:channels, :samples]
    return 1e6 * (person % 8) + 1e4 * trial + 100 * channel + 10 * (sample // 128) + sample % 7


def mat(variables: dict, compress: bool = True, **options: Any) -> bytes:
    stream = io.BytesIO()
    scipy.io.savemat(stream, variables, do_compression=compress, **options)
    raw = stream.getvalue()
    return b"MATLAB 5.0 MAT-file".ljust(116) + raw[116:] if raw.startswith(b"MATLAB") else raw


def npy(array: np.ndarray, version: tuple[int, int] = (1, 0)) -> bytes:
    stream = io.BytesIO()
    np.lib.format.write_array(stream, array, version)
    return stream.getvalue()


def matrices() -> None:
    x = coded(0, 0, 3, 200)
    extras = {"eeg": x, "fs": 100.0, "ch_names": cell(["Fz", "Cz", "ECG"]), "time": np.arange(200.0)}
    made = {
        "level4.mat": mat({"x": x}, False, format="4"), "plain.mat": mat({"x": x}, False),
        "packed.mat": mat({"x": x.T}),
        "little.mat": mat5_of_small_integers(x, "<"), "big.mat": mat5_of_small_integers(x, ">"),
        "odd-company.mat": mat({"s": scipy.sparse.eye(500).tocsc(), "z": x * 1j, "x": x.astype("i4")}),
        "contiguous73.mat": mat73({"x": x}),
        "chunked73.mat": mat73({"x": x.astype(">f4")}, chunks=(3, 2), compression="gzip", shuffle=True,
                               fletcher32=True),
        "c.npy": npy(x), "fortran.npy": npy(np.asfortranarray(x, ">f4"), (2, 0)),
        "tall.npy": npy(x.T.astype("i2"), (3, 0)),
    }
    for name, array in {"c": x, "fortran": np.asfortranarray(x), "big": x.astype(">f8")}.items():
        made |= {f"python3-{protocol}-{name}.pkl": pickle.dumps({"x": array}, protocol) for protocol in range(1, 6)}
        made |= {f"python2-{protocol}-{name}.pkl": python2_pickle({"x": array}, protocol) for protocol in (1, 2)}
    files.update({f"matrices/{name}": content for name, content in made.items()})

    nested = {"outer": {"cells": cell([cell(["deep", np.array([[1, 2, 3], [4, 5, 6]], "i2")]), np.zeros((0, 0))]),
                        "people": structs(name=["Ann", "Bo"], age=[30.0, 41.0])}}
    files.update({
        "other/named.mat": mat({"session": extras}), "other/named73.mat": mat73({"session": extras}),
        "other/named.pkl": pickle.dumps({"eeg": x, "fs": np.float64(100), "channels": ["Fz", "Cz", "ECG"]}, 4),
        "other/two.mat": mat({"before": x + 1, "after": x}), "other/objects.npy": npy(cell([1, "a"])),
        "other/nested.mat": mat(nested), "other/nested-plain.mat": mat(nested, False),
        "other/nested73.mat": mat73(nested),
    })
    deep = cell([1.0])
    for _ in range(40):
        deep = cell([deep])
    files["other/deep.mat"] = mat({"deep": deep})


def eeglab() -> None:
    x = coded(0, 0, 3, 200).astype("f4")
    fields = {"nbchan": 3.0, "pnts": 200.0, "trials": 1.0, "srate": 100.0, "data": x,
              "chanlocs": structs(labels=["Fz", "Cz", "E3"], type=["EEG", np.zeros((0, 0)), "EOG"]),
              "event": structs(type=["go", 7.0], latency=[51.0, 151.0], duration=[10.0, np.zeros((0, 0))])}
    epoched = {"pnts": 50.0, "trials": 4.0, "data": x.reshape(3, 4, 50).swapaxes(1, 2)}
    files.update({f"eeglab/{name}": content for name, content in {
        "struct.set": mat({"EEG": fields}), "top.set": mat(fields, False), "epoched.set": mat(fields | epoched),
        "struct73.set": mat73({"EEG": fields}, compression="gzip"), "top73.set": mat73(fields),
        "renamed.set": mat({"EEG": fields | {"data": "original.fdt"}}), "renamed.fdt": x.tobytes("F"),
        "cut.set": mat(fields | {"event": structs(type=["boundary"], latency=[120.5])}),
    }.items()})


def ratings(person: int, video: int) -> list[float]:
    return [1 + video / 8, 9 - video / 8, 1 + person / 8, 2.5]


def shown(videos: int) -> list[int]:
    return [(7 * position + 1) % videos + 1 for position in range(videos)]


def table(videos: dict[int, int]) -> bytes:
    lines = [f"{person},{position + 1},{video},{1000 * position},{','.join(map(str, ratings(person, video)))},"
             for person, count in videos.items() for position, video in enumerate(shown(count))]
    header = "Participant_id,Trial,Experiment_id,Start_time,Valence,Arousal,Dominance,Liking,Familiarity"
    return "\n".join([header, *lines, ""]).encode()


def deap() -> None:
    def subject(person: int) -> dict:
        return {"labels": np.array([ratings(person, video) for video in (1, 2, 3)]),
                "data": np.array([coded(person, video, 40, 400) for video in (1, 2, 3)])}

    altered = subject(1)
    altered["labels"][1, :2] = 9 - altered["labels"][1, :2]
    files.update({
        "deap-python/s01.dat": python2_pickle(subject(1)), "deap-python/S10.DAT": pickle.dumps(subject(10), 2),
        "deap-python/s2.dat": python2_pickle({name: np.asfortranarray(value) for name, value in subject(2).items()}),
        "deap-python/._s01.dat": b"\0\5\x16\7", "deap-python/.DS_Store": b"\0\0\0\1Bud1",
        "deap-python/readme.txt": b"DEAP",
        "deap-python/__MACOSX/s03.dat": b"\0\5\x16\7",
        "deap-matlab/data_preprocessed_matlab/s01.mat": mat(subject(1)),
        "deap-matlab/data_preprocessed_matlab/s02.mat": mat(subject(2), False),
        "deap-matlab/data_preprocessed_matlab/s10.mat": mat73(subject(10), chunks=(150, 40, 2), compression="gzip"),
        "deap-altered/s01.dat": python2_pickle(altered),
    })


def deap_raw() -> None:
    videos = {1: 3, 23: 3, 24: 3, 28: 40, 29: 3, 30: 3}
    files["deap-raw/metadata_csv/participant_ratings.csv"] = table(videos)
    standard = GENEVA + SENSORS + ["Plet", "Temp"]
    for person, count in videos.items():
        lost = {28: (23, 24, 25), 30: (1,)}.get(person, ())
        signal, codes = np.zeros((47, 10 + 70 * count)), np.zeros(10 + 70 * count, int)
        codes[[1, 3, 5]] = (5, 5, 3) if person >= 23 else (1, 1, 2)
        for position, video in enumerate(shown(count)):
            onset = 15 + 70 * position
            signal[:, onset - 3:onset + 60] = coded(person, video, 47, 63)
            codes[[onset - 5, onset, onset + 60]] = 3, 0 if position in lost else 4, 5
        names = (TWENTE if person < 23 else GENEVA) + standard[32:]
        status = {1: ["Status"], 23: ["Status"], 29: ["", ""], 30: ["", ""]}.get(person, [""])
        marker = [np.full_like(codes, 4)] * (len(status) - 1) + [codes + (0x18FF00 if person >= 24 else 0)]
        rows = np.vstack([signal[[standard.index(name) for name in names]], *marker])
        files[f"deap-raw/data_original/s{person:02}.bdf"] = bdf(names + status, rows, 1)


def mahnob() -> None:
    def session(person: int, number: int, name: str | None, rated: bool, filled: int = 0, pulses: bool = True) -> None:
        felt = f'feltEmo="11" feltVlnc="{number % 7}" feltArsl="8" feltCtrl="3" feltPred="1" ' if rated else ""
        folder = f"mahnob/Sessions/{number}/"
        files[folder + "session.xml"] = (
            f'<?xml version="1.0" encoding="UTF-8"?>\n<session sessionId="{number}" cutLenSec="70.5" {felt}'
            f'mediaFile="{number}.avi" experimentType="emotion elicitation">\n'
            f'  <subject id="{person}"/>\n</session>\n').encode()
        signal, status = coded(person, number % 100, 46, 140), np.zeros(140)
        signal[:, :filled], status[[58, 78]] = 0, 16 * pulses
        if name:
            files[f"{folder}Part_{person}_{name}.bdf"] = bdf(GENEVA + SENSORS + ["Temp", "Status"],
                                                             np.vstack([signal, status]), 2)

    session(1, 1, "N_Trial1_emotion", False)
    session(1, 2, "S_Trial1_emotion", True)
    session(1, 4, "S_Trial2_emotion", True, filled=20)
    session(1, 6, None, True)
    session(1, 8, "S_Trial4_emotion", False)
    session(1, 53, "Trial1_taggingImages1", False)
    session(2, 132, "S_Trial1_emotion", True, pulses=False)
    session(10, 1172, "S_Trial1_emotion", True)


def amigos() -> None:
    videos = "10 13 138 18 19 20 23 30 31 34 36 4 5 58 80 9 N1 P1 B1 U1".split()
    for person in (1, 2, 9):
        signals = [coded(person, index, 17, 650 + index).T for index in range(20)]
        labels = [np.array([[1 + index / 4, 9 - index / 4, 3, 4, 5, *[0] * 7]], float) for index in range(20)]
        if person == 2:
            signals[1], labels[2], signals[3][645, 2] = np.zeros((0, 0)), np.zeros((1, 0)), np.nan
        name = f"Data_Preprocessed_P{person:02}"
        files[f"amigos/{name}/{name}.mat" if person == 1 else f"amigos/{name}.mat"] = mat(
            {"joined_data": cell(signals), "labels_selfassessment": cell(labels), "VideoIDs": cell(videos)})


def dreamer() -> None:
    def sensor(person: int, channels: int, rate: int) -> dict:
        return {part: cell([coded(person, clip + offset, channels, rate * (clip + 1)).T for clip in (1, 2, 3)],
                           column=True)
                for part, offset in (("baseline", 50), ("stimuli", 0))}

    people = [{"Age": "22", "EEG": sensor(person, 14, 128), "ECG": sensor(person, 2, 256),
               "ScoreValence": np.array([[1.0], [3], [5]]), "ScoreArousal": np.array([[4.0], [2], [person]]),
               "ScoreDominance": np.array([[2.0], [2], [3]])} for person in (1, 2)]
    files["dreamer/DREAMER.mat"] = mat({"DREAMER": {
        "Data": cell(people), "EEG_SamplingRate": 128.0, "ECG_SamplingRate": 256.0, "noOfSubjects": 2.0,
        "EEG_Electrodes": cell("AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4".split())}})


def seed() -> None:
    def day(person: int, number: int, clips: int) -> bytes:
        return mat(dict(sorted((f"ab_eeg{clip}", coded(person, 30 * number + clip, 62, 3))
                               for clip in range(1, clips + 1))),
                   compress=person == 2)

    files.update({
        "seed/Preprocessed_EEG/2_20140404.mat": day(2, 0, 15), "seed/Preprocessed_EEG/2_20140413.mat": day(2, 1, 15),
        "seed/Preprocessed_EEG/10_20131130.mat": day(10, 0, 15),
        "seed/Preprocessed_EEG/label.mat": mat({"label": np.array([1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 0, 1, -1],
                                                                  "i2")}),
        "seed/ExtractedFeatures/2_20140404.mat": mat({"de_LDS1": np.zeros((62, 2, 5))}),
        **{f"seed-iv/eeg_raw_data/{number + 1}/2_2016051{number}.mat": day(2, number, 24) for number in range(3)},
    })


for make in (matrices, eeglab, deap, deap_raw, mahnob, amigos, dreamer, seed):
    make()
with zipfile.ZipFile(Path(__file__).with_name("stand-ins.zip"), "w") as archive:
    for path, data in sorted(files.items()):
        archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED, 9)
