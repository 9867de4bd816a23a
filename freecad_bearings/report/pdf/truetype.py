"""Cuts a TrueType font down to the glyphs that a report uses, for embedding.

fontTools could do it, but it is no dependency of ours, and only matplotlib 3.5 and later bring it along.
"""

import struct
from collections.abc import Iterable, Iterator
from itertools import accumulate

# What a PDF viewer needs besides the outlines: metrics and hinting
_KEPT = (b"cvt ", b"fpgm", b"head", b"hhea", b"hmtx", b"maxp", b"prep")


def with_only(font: bytes, glyphs: Iterable[int]) -> bytes:
    """Every other glyph becomes empty, so all keep their numbers."""
    entries = struct.iter_unpack(">4sIII", font[12 : 12 + 16 * struct.unpack_from(">H", font, 4)[0]])
    tables = {tag: font[start : start + length] for tag, _, start, length in entries}
    head, long_offsets = tables[b"head"], tables[b"head"][51]
    offsets = [
        x * (1 if long_offsets else 2) for (x,) in struct.iter_unpack(">I" if long_offsets else ">H", tables[b"loca"])
    ]

    outlines = [b""] * (len(offsets) - 1)
    wanted = [0, *glyphs]
    while wanted:
        glyph = wanted.pop()
        outlines[glyph] = _padded(tables[b"glyf"][offsets[glyph] : offsets[glyph + 1]])
        wanted += _components(outlines[glyph])

    kept = {tag: tables[tag] for tag in _KEPT if tag in tables}
    kept[b"glyf"] = b"".join(outlines)
    kept[b"loca"] = struct.pack(f">{len(offsets)}I", *accumulate(map(len, outlines), initial=0))
    kept[b"head"] = head[:8] + bytes(4) + head[12:50] + b"\0\1" + head[52:]  # no overall checksum; long offsets
    return _assembled(kept)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def _components(outline: bytes) -> Iterator[int]:
    """The glyphs of which a composite one, such as é, is made."""
    position, more = 10, bool(outline) and outline[0] >= 0x80
    while more:
        flags, glyph = struct.unpack_from(">HH", outline, position)
        yield glyph
        transform = 2 if flags & 0x08 else 4 if flags & 0x40 else 8 if flags & 0x80 else 0
        position += 4 + (4 if flags & 0x01 else 2) + transform
        more = bool(flags & 0x20)


def _assembled(tables: dict[bytes, bytes]) -> bytes:
    count = len(tables)
    power = count.bit_length() - 1
    directory, body = struct.pack(">IHHHH", 0x10000, count, 16 << power, power, 16 * count - (16 << power)), b""
    for tag, data in sorted(tables.items()):
        checksum = sum(word for (word,) in struct.iter_unpack(">I", _padded(data))) % 2**32
        directory += struct.pack(">4sIII", tag, checksum, 12 + 16 * count + len(body), len(data))
        body += _padded(data)
    return directory + body
