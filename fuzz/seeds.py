"""Writes the first inputs of a fuzz target, one a file. Usage: seeds.py TARGET FOLDER

They come from the project's samples and, if CODEC_CORPUS is set, from the messages and frames that
the corpus keeps inside larger files. The fuzzer reads the corpus's whole files where they are.
"""

import os
import struct
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORPUS = os.environ.get("CODEC_CORPUS")


def samples(pattern):
    return [path.read_bytes() for path in sorted((ROOT / "examples/samples").glob(pattern))]


def corpus(pattern):
    return [path.read_bytes() for path in sorted(Path(CORPUS).glob(pattern))] if CORPUS else []


def pieces(data, at, header):
    """The records of `data` from `at` on. Each follows a `header`, whose one number is its size."""
    while at + struct.calcsize(header) <= len(data):
        (size,) = struct.unpack_from(header, data, at)
        at += struct.calcsize(header) + size
        yield data[at - size : at]


def frames():
    for capture in samples("*.pcap") + corpus("pcap/*.pcap"):
        yield from pieces(capture, 24, (">" if capture[0] == 0xA1 else "<") + "8xI4x")


def dns():
    return samples("*.dns") + [message for run in corpus("dns/*.bin") for message in pieces(run, 0, ">H")]


def every_attribute():
    lines = (ROOT / "tests/tests/robustness/every_attribute.txt").read_text().splitlines()
    return [bytes.fromhex(line.split(":")[1]) for line in lines if not line.startswith("#")]


def bitstream():
    """Each tag, which is an exp-Golomb code, starts with one of these bytes in either order."""
    return [bytes([first]) + b"\xff" * 8 for first in range(256)]


def stream():
    def case(call, data):
        return bytes([call, 0] * 6 + [2, 0, 3, 1, 0]) + data

    messages = [case(1, struct.pack(">H", len(message)) + message) for message in samples("*.dns")]
    return [case(0, value * 2) for value in every_attribute()] + messages


def inspect():
    """The first byte chooses the format, in the order of src/bin/inspect.rs."""
    formats = ["every_attribute", "dns", "elf", "midi", "packets", "pcap", "png", "wav", "records", "records"]
    for number, name in enumerate(formats):
        seeds = list(SEEDS[name]()) + [data for data in corpus(f"{name}/*.*") if len(data) < 1024]
        yield from (bytes([number]) + seed for seed in seeds[:: 1 + len(seeds) // 40])


SEEDS = {
    "bitstream": bitstream,
    "dns": dns,
    "elf": lambda: samples("*.elf"),
    "every_attribute": every_attribute,
    "inspect": inspect,
    "midi": lambda: samples("*.mid"),
    "packets": frames,
    "pcap": lambda: samples("*.pcap"),
    "png": lambda: samples("*.png"),
    "records": lambda: samples("*-record.bin"),
    "stream": stream,
    "wav": lambda: samples("*.wav"),
}

target, folder = sys.argv[1:]
for number, seed in enumerate(SEEDS[target]()):
    Path(folder, str(number)).write_bytes(seed)
