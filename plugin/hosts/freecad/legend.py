"""The legend as an Open Inventor scene: a picture pinned to a corner of the 3D view.

FreeCAD keeps such a scene in the document and draws it without the workbench.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from PIL import Image, ImageDraw

from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import FAILS, Colouring, Tiled, ramp
from icebelt.plugin.output.drawings.legend import LINE_COLOURS, ramp_ticks
from icebelt.plugin.output.drawings.lettering import font, write
from icebelt.rules.requirements import Status

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_WATERLINES = {"UIWL": "Upper ice waterline", "LIWL": "Lower ice waterline"}
_INK, _FAINT, _CARD, _RIM = "#1c2530", "#5b6774", "#ffffff", "#c3cad2"
_MARGIN, _ROW, _HEAD, _GAP, _SWATCH = 12, 18, 44, 10, 20  # in pixels of an ordinary screen

# The workbench sets the switch to 0 while the result is out of date.
_SCENE = """#Inventor V2.1 ascii
SoSkipBoundingGroup {{ mode EXCLUDE_BBOX Annotation {{
OrthographicCamera {{ viewportMapping LEAVE_ALONE position 0 0 1 nearDistance 0.5 farDistance 1.5 }}
PickStyle {{ style UNPICKABLE }}
Translation {{ translation -0.98 0.97 0 }}
{card}
Switch {{ whichChild -1
{banner}
}} }} }}
"""


def legend(assessment: Result, scheme: Colouring, pixel_ratio: float) -> str:
    card = _card(assessment, scheme, pixel_ratio)
    banner = Image.new("RGB", (card.width, round((_HEAD - 2) * pixel_ratio)), FAILS)
    centre = banner.width / 2, banner.height / 2
    ImageDraw.Draw(banner).text(centre, "Out of date", _CARD, font(round(15 * pixel_ratio), True), "mm")
    return _SCENE.format(card=_node(card), banner=_node(banner))


def _rows(assessment: Result, scheme: Colouring) -> list[tuple[str, str, str, str]]:
    """Colour, code, name and value, from the greatest value down."""
    decimals = 1 if scheme.unit == "mm" else 2
    meanings = {colour: meaning for meaning, colour in scheme.keys.items()}
    rows, codes = [], sorted(assessment.areas, key=lambda code: -scheme.values.get(code, -1.0))
    if isinstance(scheme, Tiled):
        rows = [(ramp(share), "", text, "") for share, text in reversed(ramp_ticks(scheme))]
        codes = [code for code in codes if code not in scheme.values]
    for code in codes:
        area, colour = assessment.areas[code], scheme.colours[code]
        value = meanings.get(colour, "")
        if scheme.unit == "mm" and area.t_plate_mm is None and area.t_net_mm is not None:
            value = assessment.painting.label(code).removeprefix(f"{code} ")
        elif code in scheme.values:
            remark = "provisional  " if area.status is Status.PROVISIONAL else ""
            value = f"{remark}{scheme.values[code]:.{decimals}f}"
        rows.append((colour, code, area.name, value))
    rows.append((scheme.colours[NONE], "", meanings[scheme.colours[NONE]].capitalize(), ""))
    return rows + [(LINE_COLOURS[code], code, name, "") for code, name in _WATERLINES.items()]


def _card(assessment: Result, scheme: Colouring, ratio: float) -> Image.Image:
    rows = _rows(assessment, scheme)
    title = ", ".join(filter(None, (scheme.title, scheme.unit)))
    notation = assessment.requirements.notation
    plain, bold = font(round(12 * ratio)), font(round(12 * ratio), True)
    margin, gap = _MARGIN * ratio, _GAP * ratio

    code_x = margin + _SWATCH * ratio + gap
    name_x = code_x + max(bold.getlength(code) for _, code, _, _ in rows) + gap
    widest = max(plain.getlength(name) + 2 * gap + bold.getlength(value) for _, _, name, value in rows)
    right = max(name_x + widest, margin + max(bold.getlength(title), plain.getlength(notation)))
    card = Image.new("RGB", (round(right + margin), round((_HEAD + _ROW * len(rows) + 8) * ratio)), _CARD)

    draw = ImageDraw.Draw(card)
    draw.rectangle((0, 0, card.width - 1, card.height - 1), outline=_RIM)
    draw.text((margin, 16 * ratio), title, _INK, bold, "lm")
    draw.text((margin, 32 * ratio), notation, _FAINT, plain, "lm")
    for index, (colour, code, name, value) in enumerate(rows):
        top, middle, bottom = ((_HEAD + _ROW * (index + share)) * ratio for share in (0, 0.5, 1))
        top, bottom = (middle - ratio, middle + ratio) if code in _WATERLINES else (top + 1, bottom - 2)
        draw.rectangle((margin, top, code_x - gap, bottom), colour)
        write(draw, (code_x, middle), code, _INK, 12 * ratio, bold=True)
        draw.text((name_x, middle), name, _FAINT, plain, "lm")
        draw.text((right, middle), value, _INK, bold if code in scheme.values else plain, "rm")
    return card


def _node(image: Image.Image) -> str:
    pixels = image.transpose(Image.Transpose.FLIP_TOP_BOTTOM).tobytes().hex(" ", 3).replace(" ", " 0x")
    return f"Image {{ vertAlignment TOP image {image.width} {image.height} 3 0x{pixels} }}"
