"""Writes mode_s.json: Mode S frames, and the values that pyModeS reads from them.

    pip install pyModeS==3.6.1 && python3 tests/tests/bitstream/data/make_mode_s.py

Each entry has `hex`, `source` ("published" or "built"), and `values`. Those are the result of
`pyModeS.decode`, less its descriptions in prose, and `crc`, the remainder from `pyModeS.util.crc`.
pyModeS gives altitudes in feet, speeds in knots, angles in degrees, and null for "not available".
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyModeS
from pyModeS import util

Field = tuple[int, int]  # a width in bits, and a value

# Frames that pyModeS's authors have published. The one from 4CA251 has a wrong parity.
PUBLISHED = """
    20001718029FCD 200CBE4ED80137 2A00516D492B80 5D484FDEA248F5
    A000178D10010080F50000D5893C A0001839CA3800315800007448D9 A02014B400000000000000F9D514
    A8000D9FA55A032DBFFC000D8123 A800292DFFBBA9383FFCEB903D01
    8D406B902015A678D4D220AA4BDA 8D4840D6202CC371C32CE0576098 8D4CA251204994B1C36E60A5343D
    903A23FF426A4E65F7487A775D17
    8D40058B58C901375147EFD09357 8D40058B58C904A87F402D3B8C59 8D8960ED58BF053CF11BC5932B7D
    8D45CAB390C39509496CA9A32912
    8D485020994409940838175B284F 8D4400CD9B0000B4F87000E71A10
    8D49D3D4E1089D00000000744C3B
""".split()  # noqa: SIM905

PROSE = {"capability_text", "flight_status_text", "wake_vortex"}
ADDRESS = 0x4CA2D4


def frame(*fields: Field, overlay: int = 0) -> str:
    """Packs the fields from the top bit, and adds their parity, XORed with `overlay`."""
    assert all(0 <= value < 1 << width for width, value in fields), fields
    bits = "".join(f"{value:0{width}b}" for width, value in fields)
    assert len(bits) in (32, 88), fields
    data = util.bin2hex(bits)
    return f"{data}{util.crc(data + '000000') ^ overlay:06X}"


def air_to_air(df: int, vs: int, cc: int, sl: int, ri: int, ac: int, *rest: Field) -> str:
    head = (5, df), (1, vs), (1, cc), (1, 0), (3, sl), (2, 0), (4, ri), (2, 0), (13, ac)
    return frame(*head, *rest, overlay=ADDRESS)


def reply(df: int, fs: int, dr: int, um: int, code: int, *rest: Field) -> str:
    return frame((5, df), (3, fs), (5, dr), (6, um), (13, code), *rest, overlay=ADDRESS)


def squitter(typecode: int, *fields: Field, df: int = 17) -> str:
    return frame((5, df), (3, 5 if df == 17 else 0), (24, ADDRESS), (5, typecode), *fields)


def identification(typecode: int, category: int, callsign: str, df: int = 17) -> str:
    letters = [(6, ord(letter) & 0x3F) for letter in callsign.ljust(8)]
    return squitter(typecode, (3, category), *letters, df=df)


def position(time: int, odd: int, latitude: int, longitude: int) -> list[Field]:
    return [(1, time), (1, odd), (17, latitude), (17, longitude)]


def velocity(subtype: int, flags: int, nac: int, *signed: tuple[int, int], source: int) -> str:
    """`signed` has a flag and a magnitude for two speeds, the climb and the height difference."""
    first, second, climb, difference = (
        [(1, flag), (width, magnitude)]
        for (flag, magnitude), width in zip(signed, (10, 10, 9, 7), strict=True)
    )
    head = (3, subtype), (2, flags), (3, nac)
    return squitter(19, *head, *first, *second, (1, source), *climb, (2, 0), *difference)


def built() -> Iterator[str]:
    # Altitude codes: 0x1718 and 0x1FBF count 25 feet, 0x1228 is a Gray code, and 0 is unknown.
    yield air_to_air(0, 0, 1, 7, 3, 0x1718)
    yield air_to_air(0, 1, 0, 0, 12, 0)
    yield air_to_air(0, 0, 0, 5, 15, 0x1228)
    yield air_to_air(16, 0, 0, 6, 4, 0x0C39, (56, 0x30C20000000000))
    yield air_to_air(16, 1, 0, 1, 9, 0x0011, (56, 0x58C901375147EF))
    yield reply(4, 5, 31, 63, 0x1FBF)
    yield reply(4, 1, 4, 18, 0x1228)
    yield reply(5, 3, 5, 42, 0x0AAA)
    yield reply(5, 4, 16, 1, 0x1FBF)
    yield frame((5, 11), (3, 0), (24, 0x000001))
    yield frame((5, 11), (3, 7), (24, 0xFFFFFE), overlay=9)
    yield reply(20, 2, 1, 37, 0x0691, (56, 0x202CC371C32CE0))
    yield reply(21, 1, 7, 21, 0x0808, (56, 0x2015A678D4D220))

    yield identification(1, 0, "A")
    yield identification(2, 3, "FOLLOW09", df=18)
    yield identification(3, 7, "ZZ 9876")

    yield squitter(5, (7, 0), (1, 0), (7, 0), *position(0, 0, 0, 0))
    yield squitter(6, (7, 1), (1, 1), (7, 127), *position(1, 1, 0x1FFFF, 0x1FFFF))
    yield squitter(7, (7, 41), (1, 1), (7, 33), *position(0, 1, 39195, 110320))
    yield squitter(8, (7, 124), (1, 1), (7, 64), *position(1, 0, 115609, 116941))

    yield squitter(9, (2, 1), (1, 1), (12, 0xFFF), *position(1, 0, 0x1FFFF, 1))
    yield squitter(13, (2, 2), (1, 0), (12, 0x928), *position(0, 1, 1, 0x1FFFF), df=18)
    yield squitter(18, (2, 3), (1, 1), (12, 0), *position(0, 0, 0x15555, 0x0AAAA))
    yield squitter(20, (2, 0), (1, 0), (12, 1500), *position(0, 0, 93000, 51372))
    yield squitter(21, (2, 1), (1, 1), (12, 0xFFF), *position(1, 1, 74158, 50194))
    yield squitter(22, (2, 2), (1, 0), (12, 1), *position(0, 1, 0x10000, 0x10000), df=18)

    yield velocity(1, 0, 2, (0, 301), (0, 402), (0, 33), (1, 5), source=1)
    yield velocity(1, 3, 0, (0, 0), (0, 0), (0, 0), (0, 0), source=0)
    yield velocity(2, 1, 4, (1, 1023), (0, 2), (1, 511), (0, 126), source=0)
    yield velocity(2, 2, 1, (0, 260), (1, 171), (0, 2), (1, 127), source=1)
    yield velocity(3, 0, 0, (1, 694), (1, 376), (1, 37), (0, 0), source=1)
    yield velocity(3, 1, 3, (1, 1), (0, 121), (0, 9), (1, 2), source=0)
    yield velocity(4, 2, 7, (1, 1023), (1, 1023), (0, 511), (0, 64), source=1)
    yield velocity(4, 0, 1, (0, 0), (0, 0), (1, 1), (0, 1), source=0)

    yield squitter(0, (51, 0))
    yield squitter(23, (51, 0x7FFFFFFFFFFFF))
    yield squitter(24, (51, 0x123456789ABCD), df=18)
    yield squitter(28, (3, 1), (3, 1), (13, 0x0AAA), (32, 0))
    yield squitter(29, (51, 0x221485CBF3F8C))
    yield squitter(31, (51, 0x0230006004AB8))


def entry(message: str, source: str) -> dict[str, Any]:
    values = {name: value for name, value in pyModeS.decode(message).items() if name not in PROSE}
    return {"hex": message.lower(), "source": source, "values": values | {"crc": util.crc(message)}}


def main() -> None:
    entries = [entry(message, "published") for message in PUBLISHED]
    entries += [entry(message, "built") for message in built()]
    lines = ",\n".join(json.dumps(each) for each in entries)
    Path(__file__).with_name("mode_s.json").write_text(f"[\n{lines}\n]\n")


if __name__ == "__main__":
    main()
