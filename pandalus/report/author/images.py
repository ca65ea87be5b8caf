"""The author's own pictures."""

import io
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from PIL import Image, ImageOps

from pandalus.report.author.faults import PlaceholderError
from pandalus.workspace import TEXT_FOLDER


@dataclass(frozen=True)
class AuthorPicture:
    content: bytes

    def as_svg(self) -> None:
        return None

    def as_bitmap(self) -> bytes:
        return self.content


def read_image(folder: Path, address: str) -> AuthorPicture:
    """Read an image from the author's folder. It is saved again, upright and without metadata such as its location."""
    name = unquote(address).replace("\\", "/")
    path = folder / name
    try:
        if ":" in name or not path.resolve().is_relative_to(folder.resolve()) or Path(name).is_absolute():
            raise PlaceholderError(
                f"The image {name} is not in {TEXT_FOLDER}/. Copy it there, and give its name alone."
            )
        with Image.open(path, formats=["PNG", "JPEG"]) as image:
            if image.mode.startswith(("I", "F")):
                raise PlaceholderError(f"The image {name} has 16 bits or more a pixel. Save it with 8.")
            dpi = max(min(image.info.get("dpi", (96,))[0], 2400), 24)
            is_photo, upright = image.format != "PNG", ImageOps.exif_transpose(image)
            upright.convert("RGB" if is_photo else "RGBA").save(
                saved := io.BytesIO(),
                "JPEG" if is_photo else "PNG",
                quality=92,
                dpi=(dpi, dpi),
                comment=b"",
            )
    except FileNotFoundError:
        raise PlaceholderError(f"There is no image {TEXT_FOLDER}/{name}.") from None
    except (OSError, ValueError, RuntimeError, Image.DecompressionBombError):
        raise PlaceholderError(f"The image {name} cannot be read. Save it as PNG or JPEG.") from None
    return AuthorPicture(saved.getvalue())
