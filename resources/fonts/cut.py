"""Cuts the fonts of this folder. Usage: cut.py STIX_TEXT_FOLDER STIX_MATH_FOLDER ARIMO_FOLDER (see README.md)."""
import sys
import tempfile
from pathlib import Path

from fontTools import merge, subset
from fontTools.ttLib import TTFont

LETTERS = "20-7E,A0-17F,192,1A0-1B0,218-21B,237,2C6-2DD,370-3FF,400-45F,490-491,1E00-1EFF,2010-205E,20AC,2113,2116,2122,2212"
SYMBOLS = "20-7E,A0-FF,2C6-2DD,370-3FF,2010-209F,2100-23FF,25A0-25FF,2605-2606,2609,27C0-27FF,2A7D-2A7E,1D49C-1D4B5,1D538-1D550"
STYLES = {"Regular": "400-normal", "Italic": "400-italic", "Bold": "700-normal", "BoldItalic": "700-italic"}
SCRIPTS = ["latin", "latin-ext", "greek", "cyrillic", "vietnamese"]


def cut(font, codes, target):
    # Kerning is the only feature kept, so that every program sets a text to the same width.
    options = subset.Options(layout_features=["kern"], hinting=False, name_IDs=[0, 1, 2, 3, 4, 5, 6, 13, 14])
    options.drop_tables += ["MATH", "STAT", "GSUB"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=subset.parse_unicodes(codes))
    cutter.subset(font)
    font.flavor = None
    font.save(target)
    return str(target)


text, math, arimo = map(Path, sys.argv[1:])
here = Path(__file__).parent
cut(TTFont(math / "stix-two-math-latin-400-normal.woff2"), SYMBOLS, here / "STIXTwoMath-Regular.ttf")
for style, variant in STYLES.items():
    cut(TTFont(arimo / f"Arimo-{style}.ttf"), LETTERS, here / f"Arimo-{style}.ttf")
    with tempfile.TemporaryDirectory() as folder:
        parts = [
            cut(TTFont(text / f"stix-two-text-{script}-{variant}.woff2"), LETTERS, Path(folder) / f"{script}.ttf")
            for script in SCRIPTS
        ]
        cut(merge.Merger().merge(parts), LETTERS, here / f"STIXTwoText-{style}.ttf")
