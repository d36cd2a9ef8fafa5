"""Sentences in both languages, written side by side so that neither can be missing."""

from functools import lru_cache
from typing import Literal, NamedTuple

Language = Literal["en", "pt"]
LANGUAGES: tuple[Language, ...] = ("pt", "en")


class Text(NamedTuple):
    en: str
    pt: str

    def __call__(self, **values: "Label | int") -> "Text":
        """Fill the `{placeholders}`. Values are inserted as they are, braces included."""
        return Text(
            self.en.format(**{k: v.en if isinstance(v, Text) else v for k, v in values.items()}),
            self.pt.format(**{k: v.pt if isinstance(v, Text) else v for k, v in values.items()}),
        )


Label = Text | str
"""A plain string is the same in both languages: a symbol, a number or the user's own words."""


def say(label: Label, language: Language) -> str:
    if isinstance(label, str):
        return label
    return label.pt if language == "pt" else label.en


@lru_cache(maxsize=2048)
def join(separator: str, *labels: Label) -> Text:
    """Join the labels that are not empty."""
    kept = [label for label in labels if say(label, "en")]
    return Text(separator.join(say(k, "en") for k in kept), separator.join(say(k, "pt") for k in kept))


def plural(count: int, one: Text, many: Text) -> Text:
    """Choose by `count`, which fills `{n}`."""
    return (one if count == 1 else many)(n=f"{count:,}".replace(",", "."))
