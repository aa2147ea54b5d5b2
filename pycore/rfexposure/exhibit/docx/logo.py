"""The lab's logo, which the cover and the running header draw from one part."""

from html import escape

from ...device.logo import Logo

LINK = "logo"
"""The relationship's id, in each part that shows it."""
_EMU_PER_PT = 12_700
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


def logo_run(logo: Logo, most_pt: tuple[float, float], number: int, description: str) -> str:
    """`number` must differ from that of every other picture in the file."""
    width, height = (max(1, round(side_pt * _EMU_PER_PT)) for side_pt in logo.fitted_pt(*most_pt))
    size = f'cx="{width}" cy="{height}"'
    return (
        f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
        f'<wp:docPr id="{number}" name="Logo {number}" descr="{escape(description)}"/>'
        f'<a:graphic><a:graphicData uri="{_PICTURE}"><pic:pic xmlns:pic="{_PICTURE}">'
        f'<pic:nvPicPr><pic:cNvPr id="0" name="logo.{logo.kind}"/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip r:embed="{LINK}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
        "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
