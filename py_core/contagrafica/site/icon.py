"""The site's icon, three bars under a cap, as SVG and as PNG from one description."""

import struct
import zlib

_SIDE = 32
_RECTANGLES = (
    (0, 0, 32, 32, "12467a"),
    (8, 18, 4, 6, "ffffff"),
    (14, 15, 4, 9, "ffffff"),
    (20, 12, 4, 12, "ffffff"),
    (8, 8, 16, 2, "f6c344"),
)


def svg() -> bytes:
    shapes = "".join(
        f'<rect x="{x}" y="{y}" width="{w}" height="{h}" fill="#{colour}"/>' for x, y, w, h, colour in _RECTANGLES
    )
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_SIDE} {_SIDE}">{shapes}</svg>'.encode()


def png(size: int) -> bytes:
    """`size` is a multiple of 32."""

    def colour_at(column: int, row: int) -> bytes:
        return bytes.fromhex(
            next(c for x, y, w, h, c in reversed(_RECTANGLES) if x <= column < x + w and y <= row < y + h)
        )

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    scale = size // _SIDE
    rows = b"".join(
        (b"\0" + b"".join(colour_at(column, row) * scale for column in range(_SIDE))) * scale for row in range(_SIDE)
    )
    header = struct.pack(">IIBBBBB", size, size, 8, 2, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
