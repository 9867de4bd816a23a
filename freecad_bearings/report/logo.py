"""Reads the user's logo."""

import io

from PIL import Image, ImageOps

from freecad_bearings.core import InputError
from freecad_bearings.core.files import PathLike

_LARGEST_PX = (600, 240)  # 300 dpi at the size printed; a photograph would make the report huge


def read_logo(path: PathLike) -> bytes:
    """As a PNG."""
    try:
        with Image.open(path) as image:
            upright = (ImageOps.exif_transpose(image) or image).convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError) as error:
        cause = getattr(error, "strerror", None) or "it is no PNG, JPEG or similar image"
        raise InputError(f"The logo {path} cannot be read: {cause}.") from None
    upright.thumbnail(_LARGEST_PX)
    output = io.BytesIO()
    upright.save(output, "PNG")
    return output.getvalue()
