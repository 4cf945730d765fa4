"""Writes letters.table, by which UnicodeNames joins accents and folds variant forms, from Python's Unicode database."""
import unicodedata
from pathlib import Path

# Latin, Greek and Cyrillic signs, spaces, letter-like signs, ligatures, and the full and half widths of East Asia.
VARIANTS = [range(0xA0, 0x500), range(0x1E00, 0x2190), range(0x3000, 0x3001),
            range(0xFB00, 0xFB07), range(0xFF01, 0xFFA0)]


def pairs() -> str:
    entries = []
    for letter in map(chr, range(0x80, 0xD800)):
        parts = unicodedata.decomposition(letter).split()
        if len(parts) == 2 and not parts[0].startswith("<") and unicodedata.normalize("NFC", letter) == letter:
            entries.append("".join(chr(int(part, 16)) for part in parts) + letter)
    return "".join(entries)


def variants() -> str:
    letters = (chr(code) for block in VARIANTS for code in block)
    return "\t".join(letter + plain for letter in letters if (plain := unicodedata.normalize("NFKC", letter)) != letter)


Path(__file__).with_name("letters.table").write_text(f"{pairs()}\n{variants()}\n", encoding="utf-8")
