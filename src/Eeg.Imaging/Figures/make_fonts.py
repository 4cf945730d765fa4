#!/usr/bin/python3
"""Rasterise DejaVu Sans into the glyph tables that figures are lettered with.

Usage: make_fonts.py DejaVuSans.ttf. Each table is a zlib stream: the line height, then for each glyph its
code (two bytes, low first), its advance, and height x (advance + 2 * MARGIN) bytes of coverage.
"""
import pathlib
import struct
import sys
import zlib

from PIL import Image, ImageDraw, ImageFont

MARGIN = 2
LATIN, GREEK, CYRILLIC = [*range(0x20, 0x7F), *range(0xA0, 0x180)], range(0x391, 0x3CA), range(0x410, 0x450)
CODES = [*LATIN, *GREEK, *CYRILLIC, *map(ord, "–—‘’“”…←→−≤≥\ufffd")]

for name, size in ("label", 14), ("title", 18):
    font = ImageFont.truetype(sys.argv[1], size, layout_engine=ImageFont.Layout.BASIC)
    height = sum(font.getmetrics())
    table = bytes([height])
    for code in CODES:
        advance = round(font.getlength(chr(code)))
        glyph = Image.new("L", (advance + 2 * MARGIN, height))
        ImageDraw.Draw(glyph).text((MARGIN, 0), chr(code), fill=255, font=font)
        table += struct.pack("<HB", code, advance) + glyph.tobytes()
    pathlib.Path(__file__).with_name(f"{name}.glyphs").write_bytes(zlib.compress(table, 9))
