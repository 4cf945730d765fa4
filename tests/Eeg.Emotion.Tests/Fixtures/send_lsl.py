"""Sends a ramp through liblsl, without our code: send_lsl.py NAME FORMAT UNIT SAMPLES [SOURCE_ID [LABELS]].

Sample n of channel c is (n % 1000) + c, at 100 Hz and ten times real speed. A marker stands on every 100th sample.
"""
import ctypes
import os
import socket
import sys
import time
from ctypes import c_double, c_void_p

FORMATS = {"float": 1, "double": 2, "string": 3, "int32": 4, "int16": 5}
RATE = 100

if [name for _, name in socket.if_nameindex()] != ["lo"]:
    sys.exit("LSL listens on every interface. Run this where there is only loopback.")
lsl = ctypes.CDLL(os.environ["EEG_LSL_LIBRARY"])
for function in (lsl.lsl_create_streaminfo, lsl.lsl_create_outlet, lsl.lsl_get_desc, lsl.lsl_append_child):
    function.restype = c_void_p
lsl.lsl_local_clock.restype = c_double


def offer(name, kind, count, rate, number_format, source, labels=(), unit=""):
    info = c_void_p(lsl.lsl_create_streaminfo(
        name.encode(), kind, count, c_double(rate), FORMATS[number_format], source.encode()))
    channels = c_void_p(lsl.lsl_append_child(c_void_p(lsl.lsl_get_desc(info)), b"channels"))
    for label in labels:
        channel = c_void_p(lsl.lsl_append_child(channels, b"channel"))
        lsl.lsl_append_child_value(channel, b"label", label.encode())
        lsl.lsl_append_child_value(channel, b"unit", unit.encode())
    return c_void_p(lsl.lsl_create_outlet(info, 0, 360))


def main(name, number_format, unit, samples, source="", labels="F3,F4,ECG"):
    markers = offer(f"{name}-markers", b"Markers", 1, 0, "string", f"{name}-markers")
    eeg = offer(name, b"EEG", 3, RATE, number_format, source, labels.split(",") if labels else (), unit)
    if not lsl.lsl_wait_for_consumers(eeg, c_double(30)):
        sys.exit("Nobody listened.")

    # The stamps lie in the past, so that those of a later sender follow them.
    start = lsl.lsl_local_clock() - (0 if os.environ.get("RETURNS") else int(samples) / RATE + 1)
    for sample in range(int(samples)):
        stamp = c_double(start + sample / RATE)
        if sample % 100 == 50:
            lsl.lsl_push_sample_strt(markers, (ctypes.c_char_p * 1)(f"at {sample} é".encode()), stamp)
        lsl.lsl_push_sample_dt(eeg, (c_double * 3)(*[sample % 1000 + channel for channel in range(3)]), stamp)
        time.sleep(0.1 / RATE)
    time.sleep(60)


main(*sys.argv[1:])
