"""Writes h264_sps.json: H.264 sequence parameter sets, and the elements that ffmpeg reads from them.

    micromamba create -p /tmp/ffmpeg -c conda-forge 'ffmpeg=9.0.2=gpl*' 'x264=1!164.3095'
    PATH=/tmp/ffmpeg/bin:$PATH python3 tests/tests/bitstream/data/make_h264_sps.py

Each entry has a `name`, the NAL unit in `hex` with its emulation-prevention bytes, and `elements`:
[name, bit position, value], as the `trace_headers` filter prints them. A position counts from the
NAL header's first bit, after the emulation-prevention bytes are removed.
"""

import json
import re
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

Element = tuple[str, int, int]
Deltas = Sequence[int] | None  # a scaling list's `delta_scale`s, or None if it is absent

START_CODE = b"\0\0\1"
PROFILES_WITH_CHROMA = {44, 83, 86, 100, 110, 118, 122, 128, 138, 244}
TRACE_LINE = re.compile(r"(\d+) +(\S+) +([01]+) = (-?\d+)")

# A name, the picture's size, its pixel format, and further options.
X264 = [
    ("baseline", "176x144", "yuv420p", "-profile:v baseline"),
    ("baseline 1080p", "1920x1080", "yuv420p", "-preset ultrafast"),
    ("main", "640x480", "yuv420p", "-profile:v main -refs 5"),
    ("high 720p", "1280x720", "yuv420p", "-r 60000/1001"),
    ("high 2160p", "3840x2160", "yuv420p", "-preset superfast"),
    ("monochrome", "99x75", "gray", ""),
    ("10 bits", "352x288", "yuv420p10le", ""),
    ("4:2:2 intra", "720x486", "yuv422p10le", "-g 1"),
    ("4:4:4 lossless", "65x49", "yuv444p", "-qp 0"),
    ("interlaced", "720x576", "yuv420p", "-vf setsar=16/11 -flags +ildct+ilme"),
    ("extended SAR", "320x240", "yuv420p", "-vf setsar=37/23 -x264-params overscan=crop"),
    (
        "colour",
        "320x180",
        "yuv420p",
        "-x264-params colorprim=bt2020:transfer=smpte2084:colormatrix=bt2020nc:chromaloc=2",
    ),
    ("NAL HRD", "640x360", "yuv420p", "-b:v 1M -maxrate 1M -bufsize 2M -nal-hrd cbr"),
]


# The bit writer: each function returns a string of 0s and 1s.


def u(width: int, value: int) -> str:
    assert 0 <= value < 1 << width
    return f"{value:0{width}b}"


def ue(*values: int) -> str:
    return "".join(u(2 * (value + 1).bit_length() - 1, value + 1) for value in values)


def se(*values: int) -> str:
    return ue(*(2 * value - 1 if value > 0 else -2 * value for value in values))


def optional(bits: str | None) -> str:
    """A flag, and the bits if there are any."""
    return "0" if bits is None else "1" + bits


def hrd(*buffers: tuple[int, int, int], scales: int = 0x43, lengths: Sequence[int] = ()) -> str:
    """Each buffer is a bit rate, a size and a constant-rate flag."""
    bits = ue(len(buffers) - 1) + u(8, scales)
    bits += "".join(ue(rate, size) + u(1, constant) for rate, size, constant in buffers)
    return bits + "".join(u(5, length) for length in lengths or (23, 15, 5, 24))


def vui(
    *,
    aspect: str | None = None,
    overscan: str | None = None,
    signal: str | None = None,
    chroma_location: str | None = None,
    timing: str | None = None,
    nal_hrd: str | None = None,
    vcl_hrd: str | None = None,
    low_delay: int = 0,
    pic_struct: int = 0,
    restriction: str | None = None,
) -> str:
    parts = aspect, overscan, signal, chroma_location, timing, nal_hrd, vcl_hrd
    bits = "".join(map(optional, parts))
    if nal_hrd or vcl_hrd:
        bits += u(1, low_delay)
    return bits + u(1, pic_struct) + optional(restriction)


@dataclass(frozen=True)
class Sps:
    profile: int = 100
    constraints: int = 0
    level: int = 40
    id: int = 0
    chroma: int = 1
    separate_planes: int = 0
    depths: tuple[int, int] = (0, 0)
    bypass: int = 0
    scaling: Sequence[Deltas] | None = None
    frame_bits: int = 0
    order: str = ue(0, 2)
    references: int = 3
    gaps: int = 0
    size: tuple[int, int] = (21, 17)
    frames: str = "1"  # frame_mbs_only_flag, and mb_adaptive_frame_field_flag if that is 0
    direct: int = 1
    crop: str | None = None
    vui: str | None = None

    def bits(self) -> str:
        bits = u(8, 0x67) + u(8, self.profile) + u(6, self.constraints) + "00"
        bits += u(8, self.level) + ue(self.id)
        if self.profile in PROFILES_WITH_CHROMA:
            bits += ue(self.chroma) + (u(1, self.separate_planes) if self.chroma == 3 else "")
            bits += ue(*self.depths) + u(1, self.bypass) + u(1, self.scaling is not None)
            for deltas in self.scaling or ():
                bits += "0" if deltas is None else "1" + se(*deltas)
        bits += ue(self.frame_bits) + self.order + ue(self.references) + u(1, self.gaps)
        bits += ue(*self.size) + self.frames + u(1, self.direct)
        bits += optional(self.crop) + optional(self.vui) + "1"
        return bits + "0" * (-len(bits) % 8)

    def nal_unit(self) -> bytes:
        bits = self.bits()
        payload = int(bits, 2).to_bytes(len(bits) // 8, "big")
        return re.sub(rb"\x00\x00(?=[\x00-\x03])", b"\0\0\3", payload)


def full(count: int, seed: int) -> list[int]:
    """The deltas of a list in which no scale is 0."""
    scales = [8] + [1 + (seed + 7 * index * index) % 255 for index in range(count)]
    return [(after - before + 128) % 256 - 128 for before, after in pairwise(scales)]


def built() -> Iterator[tuple[str, Sps]]:
    default, early, wrapping = [-8], [8, 4, -20], [127, 121]
    last = [1] * 15 + [-23]  # reaches 0 at the last of 16
    largest = 2**32 - 2
    timing = u(32, 1001) + u(32, 60000) + "1"

    yield "smallest", Sps(profile=66, level=10, order=ue(2), references=0, size=(0, 0), direct=0)
    yield "extended profile", Sps(
        profile=88, constraints=0b101000, id=31, frame_bits=12, order=ue(0, 12), gaps=1
    )
    yield "order type 1, no offsets", Sps(profile=77, order=ue(1) + "1" + se(0, 0) + ue(0))
    yield "order type 1, offsets", Sps(
        order=ue(1) + "0" + se(-3, 7) + ue(6) + se(1, -1, 0, 300, 2**31 - 1, 1 - 2**31)
    )
    yield "fields, cropped", Sps(profile=77, frames="00", size=(119, 33), crop=ue(1, 2, 3, 4))
    yield "adaptive fields, 4:2:2", Sps(profile=122, chroma=2, depths=(2, 1), frames="01")
    yield "monochrome", Sps(profile=110, chroma=0, depths=(2, 0), crop=ue(0, 0, 0, 0))
    yield "separate planes", Sps(profile=244, chroma=3, separate_planes=1, depths=(6, 6), bypass=1)
    yield "CAVLC 4:4:4", Sps(profile=44, constraints=0b000100, chroma=3, references=0)
    yield "scalable baseline", Sps(profile=83, constraints=0b000001, id=1)
    yield "scalable high", Sps(profile=86, id=2, references=16)
    yield "multiview, 8 lists absent", Sps(profile=118, scaling=[None] * 8)
    yield "stereo, 8 default lists", Sps(profile=128, constraints=0b000010, scaling=[default] * 8)
    yield "8 mixed lists", Sps(
        scaling=[early, None, default, full(16, 5), wrapping, last, [-128, 1, 119], None]
    )
    yield "8 full lists", Sps(scaling=[full(16 if i < 6 else 64, 31 * i) for i in range(8)])
    small: list[Deltas] = [None, full(16, 200), early, None, default, None]
    yield "12 mixed lists", Sps(
        profile=244, chroma=3, scaling=[*small, default, None, early, full(64, 9), None, last]
    )
    yield "depth profile, empty VUI", Sps(profile=138, vui=vui())
    yield "signal without colours", Sps(
        vui=vui(aspect=u(8, 14), overscan="0", signal=u(3, 2) + "1" + "0", pic_struct=1)
    )
    yield "NAL HRD, 3 buffers", Sps(
        vui=vui(timing=timing, nal_hrd=hrd((999, 4999, 0), (1999, 3999, 0), (65535, 255, 1)))
    )
    yield "VCL HRD, largest values", Sps(
        vui=vui(
            timing=u(32, 2**32 - 1) * 2 + "0",
            vcl_hrd=hrd((0, largest, 1), (largest, 0, 0), scales=0xFF, lengths=(31, 0, 31, 0)),
            low_delay=1,
        )
    )
    yield "32 buffers", Sps(vui=vui(nal_hrd=hrd(*((3 * i, 99 - i, i % 2) for i in range(32)))))
    yield "whole VUI", Sps(
        frames="01",
        crop=ue(4, 0, 0, 2),
        vui=vui(
            aspect=u(8, 255) + u(16, 65535) + u(16, 1),
            overscan="1",
            signal=u(3, 5) + "0" + optional(u(8, 9) + u(8, 16) + u(8, 10)),
            chroma_location=ue(5, 3),
            timing=timing,
            nal_hrd=hrd((11, 22, 0), (33, 20, 1)),
            vcl_hrd=hrd((5, 9, 1), (6, 8, 0), (7, 7, 1), (8, 6, 0), scales=0x12),
            pic_struct=1,
            restriction="0" + ue(2, 1, 15, 11, 2, 4),
        ),
    )


def ffmpeg(arguments: str, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    command = ["ffmpeg", "-hide_banner", "-nostats", *arguments.split()]
    return subprocess.run(command, input=stdin, capture_output=True, check=True)


def encode(size: str, pixels: str, options: str) -> bytes:
    """One frame from libx264."""
    source = f"-f lavfi -i color=s={size} -frames:v 1 -pix_fmt {pixels}"
    return ffmpeg(f"{source} -c:v libx264 -threads 1 {options} -f h264 -").stdout


def first_sps(stream: bytes) -> bytes:
    units = stream.split(START_CODE)[1:]
    return next(unit for unit in units if unit[0] & 0x1F == 7).rstrip(b"\0")


def trace(unit: bytes, carrier: bytes) -> list[Element]:
    """ffmpeg needs a picture before it takes a stream, so the unit follows that of `carrier`."""
    arguments = "-f h264 -i - -c copy -bsf:v trace_headers -f null -"
    log = ffmpeg(arguments, carrier + START_CODE + unit).stderr.decode()
    rows = TRACE_LINE.findall(log.rpartition("Sequence Parameter Set")[2])

    payload = unit.replace(b"\0\0\3", b"\0\0")
    traced = "".join(bits for _, _, bits, _ in rows)
    assert traced == "".join(u(8, byte) for byte in payload), f"not read to its end:\n{log}"
    return [(name, int(position), int(value)) for position, name, _, value in rows]


def main() -> None:
    units = [(f"x264: {name}", first_sps(encode(*settings))) for name, *settings in X264]
    units += [(f"built: {name}", sps.nal_unit()) for name, sps in built()]
    carrier = encode("64x48", "yuv420p", "")
    entries = [
        {"name": name, "hex": unit.hex(), "elements": trace(unit, carrier)} for name, unit in units
    ]
    lines = ",\n".join(json.dumps(entry, separators=(",", ":")) for entry in entries)
    Path(__file__).with_name("h264_sps.json").write_text(f"[\n{lines}\n]\n")


if __name__ == "__main__":
    main()
