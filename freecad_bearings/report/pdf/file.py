"""The objects of a PDF file: pages, embedded fonts, images and bookmarks."""

import io
import zlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from fontTools import subset
from fontTools.ttLib import TTFont

from freecad_bearings.report.fonts import font_file, native_width

A4_POINTS = (595.276, 841.89)
_FONT_NAMES = {False: "BEARIN+DejaVuSans", True: "BEARIN+DejaVuSans-Bold"}


def text_string(text: str) -> str:
    return f"<FEFF{text.encode('utf-16-be').hex()}>"


class PdfFile:
    def __init__(self) -> None:
        self._objects: list[bytes] = []
        self._page_tree, self._resources = self._add(""), self._add("")
        self._pages: list[str] = []
        self._images: list[str] = []
        self._opacities: set[int] = set()
        self._letters: dict[bool, set[str]] = {False: set(), True: set()}

    def _add(self, content: str) -> str:
        """Returns the reference to the new object."""
        self._objects.append(content.encode("ascii"))
        return f"{len(self._objects)} 0 R"

    def _fill_in(self, reference: str, content: str) -> None:
        self._objects[int(reference.split()[0]) - 1] = content.encode("ascii")

    def _add_stream(self, data: bytes, entries: str = "") -> str:
        packed = zlib.compress(data)
        reference = self._add(f"<< {entries} /Filter /FlateDecode /Length {len(packed)} >>")
        self._objects[-1] += b"\nstream\n" + packed + b"\nendstream"
        return reference

    def shown(self, text: str, size: float, bold: bool) -> str:
        """The operators that write `text`. A letter's code in the font is its Unicode number."""
        self._letters[bold].update(text)
        return f"/F{bold:d} {size:.2f} Tf <{text.encode('utf-16-be').hex()}> Tj"

    def opacity(self, alpha: float) -> str:
        """The operator that makes fills translucent."""
        self._opacities.add(round(100 * alpha))
        return f"/A{round(100 * alpha)} gs"

    def image(self, rgba: Any) -> str:
        """The operator that paints these rows of pixels into the unit square."""
        common = f"/Subtype /Image /Width {rgba.shape[1]} /Height {rgba.shape[0]} /BitsPerComponent 8"
        mask = self._add_stream(rgba[..., 3].tobytes(), f"{common} /ColorSpace /DeviceGray")
        self._images.append(self._add_stream(rgba[..., :3].tobytes(), f"{common} /ColorSpace /DeviceRGB /SMask {mask}"))
        return f"/I{len(self._images)} Do"

    def add_page(self, operators: Sequence[str]) -> None:
        contents = self._add_stream("\n".join(operators).encode("ascii"))
        page = f"/Type /Page /Parent {self._page_tree} /Resources {self._resources} /Contents {contents}"
        self._pages.append(self._add(f"<< {page} /MediaBox [0 0 {A4_POINTS[0]} {A4_POINTS[1]}] >>"))

    def finish(self, information: Mapping[str, str], bookmarks: Sequence[tuple[str, int, float]]) -> bytes:
        """A bookmark is a title, the index of its page, and its height there in points."""
        fonts = " ".join(f"/F{bold:d} {self._font(bold)}" for bold, used in self._letters.items() if used)
        images = " ".join(f"/I{index} {image}" for index, image in enumerate(self._images, 1))
        states = " ".join(f"/A{percent} << /ca {percent / 100} >>" for percent in sorted(self._opacities))
        self._fill_in(self._resources, f"<< /Font << {fonts} >> /XObject << {images} >> /ExtGState << {states} >> >>")
        self._fill_in(self._page_tree, f"<< /Type /Pages /Kids [{' '.join(self._pages)}] /Count {len(self._pages)} >>")
        root = self._add(
            f"<< /Type /Catalog /Pages {self._page_tree} /Outlines {self._outline(bookmarks)} /Lang (en) >>"
        )
        info = self._add(f"<< {' '.join(f'/{key} {text_string(text)}' for key, text in information.items())} >>")

        output, table = bytearray(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n"), ["0000000000 65535 f \n"]
        for number, content in enumerate(self._objects, 1):
            table.append(f"{len(output):010d} 00000 n \n")
            output += b"%d 0 obj\n%b\nendobj\n" % (number, content)
        trailer = f"trailer\n<< /Size {len(table)} /Root {root} /Info {info} >>\nstartxref\n{len(output)}\n%%EOF\n"
        return bytes(output) + f"xref\n0 {len(table)}\n{''.join(table)}{trailer}".encode("ascii")

    def _outline(self, bookmarks: Sequence[tuple[str, int, float]]) -> str:
        outline, *items = (self._add("") for _ in range(len(bookmarks) + 1))
        for index, (title, page, height) in enumerate(bookmarks):
            neighbours = {"Prev": index - 1, "Next": index + 1}
            links = " ".join(f"/{key} {items[i]}" for key, i in neighbours.items() if 0 <= i < len(items))
            target = f"/Dest [{self._pages[page]} /XYZ null {height:.1f} null]"
            self._fill_in(items[index], f"<< /Title {text_string(title)} /Parent {outline} {links} {target} >>")
        self._fill_in(outline, f"<< /Type /Outlines /First {items[0]} /Last {items[-1]} /Count {len(items)} >>")
        return outline

    def _font(self, bold: bool) -> str:
        codes, name = sorted(map(ord, self._letters[bold])), _FONT_NAMES[bold]
        program, glyphs = _font_with_only(codes, bold)
        descriptor = self._add(
            f"<< /Type /FontDescriptor /FontName /{name} /Flags 32 /FontBBox [-1070 -470 1980 1240] /ItalicAngle 0 "
            "/Ascent 928 /Descent -236 /CapHeight 729 /StemV 90 "
            f"/FontFile2 {self._add_stream(program, f'/Length1 {len(program)}')} >>"
        )
        widths = " ".join(f"{code} [{1000 * native_width(chr(code), bold):.1f}]" for code in codes)
        glyph_map = self._add_stream(b"".join(glyphs.get(code, 0).to_bytes(2, "big") for code in range(codes[-1] + 1)))
        font = self._add(
            f"<< /Type /Font /Subtype /CIDFontType2 /BaseFont /{name} /FontDescriptor {descriptor} /W [{widths}] "
            f"/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /CIDToGIDMap {glyph_map} >>"
        )
        return self._add(
            f"<< /Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H /DescendantFonts [{font}] "
            f"/ToUnicode {self._add_stream(_unicode_map(codes))} >>"
        )


def _font_with_only(codes: Iterable[int], bold: bool) -> tuple[bytes, dict[int, int]]:
    """The font cut down to these letters, and the number of each one's glyph in it."""
    with TTFont(font_file(bold), recalcTimestamp=False) as font:
        options = subset.Options(notdef_outline=True)
        options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH", "kern"]  # a PDF places its own glyphs
        subsetter = subset.Subsetter(options)
        subsetter.populate(unicodes=codes)
        subsetter.subset(font)
        program = io.BytesIO()
        font.save(program)
        return program.getvalue(), {code: font.getGlyphID(name) for code, name in font.getBestCmap().items()}


def _unicode_map(codes: Sequence[int]) -> bytes:
    """Lets the text be searched and copied."""
    highs = sorted({code >> 8 for code in codes})
    ranges = "".join(f"1 beginbfrange <{high:02X}00> <{high:02X}FF> <{high:02X}00> endbfrange\n" for high in highs)
    return (
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
        f"1 begincodespacerange <0000> <FFFF> endcodespacerange\n{ranges}"
        "endcmap CMapName currentdict /CMap defineresource pop end end"
    ).encode("ascii")
