"""Writes sqlite.json: the record that SQLite stores for each row, in hex. Run it in this folder."""

import json
import sqlite3
import tempfile
from pathlib import Path

ROWS = {
    "short": (None, 1, "x"),
    "edited": (-300, 0, "hello", None, 2.5, b"\x00\xff"),
    "long": ("a" * 100, 7),
    "nulls": (None,) * 120,
}


def varint(page, at):
    value = 0
    while page[at] & 0x80:
        value, at = value << 7 | page[at] & 0x7F, at + 1
    return value << 7 | page[at], at + 1


def record(row):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "row.db")
        database = sqlite3.connect(path)
        database.execute("pragma page_size = 4096")
        database.execute(f"create table t({', '.join(f'c{n}' for n in range(len(row)))})")
        database.execute(f"insert into t values({', '.join('?' * len(row))})", row)
        database.commit()
        database.close()
        page = path.read_bytes()[4096:8192]
    size, at = varint(page, int.from_bytes(page[8:10], "big"))
    _rowid, at = varint(page, at)
    return page[at : at + size].hex()


Path("sqlite.json").write_text(json.dumps({name: record(row) for name, row in ROWS.items()}, indent=1) + "\n")
