"""From any encoding to UTF-8, without holding a large file as a Python string."""

import codecs
import re

from ratelab.core.errors import InputError

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# A yield file is nearly all digits, which defeats statistical detection. Only the right code page
# turns its few other bytes into the words that such a file uses.
LEGACY_WORDS = {
    "cp932": "年|日付|金利|[ヶカか]月",
    "euc_jp": "日付|金利|基準日|[ヶカか]月",
    "gb18030": "年|日期|收益",
    "cp950": "年|日期",
    "cp949": "년|일자|개월",
    "cp1251": "(?i)дата|год|лет|мес",
    "cp1252": "(?i)ann[ée]e|año|år|m[äê]|é",
}
STEP = 1 << 22


def as_utf8(name: str, content: bytes, given: str | None) -> tuple[bytes, str]:
    """The text, and the encoding that it was in."""
    candidates = [given] if given else _marked(content) or ["utf-8", *_code_pages(content)]
    for encoding in candidates:
        if encoding == "utf-8" and content.isascii():
            return content, encoding
        try:
            b" ".decode(encoding, errors="ignore")  # Refuses codecs that are not for text, such as base64.
            return _converted(content, encoding), encoding
        except LookupError:
            raise InputError(
                f"{name}: there is no encoding {encoding!r}. Try --encoding utf-8, cp1252 or cp932."
            ) from None
        except _Undecodable as error:
            line = error.args[0]
    raise InputError(f"{name}, row {line}: this is not {encoding} text, or it is cut off. Set --encoding.")


class _Undecodable(Exception):
    """Holds the line."""


def _converted(content: bytes, encoding: str) -> bytes:
    decoder, pieces = codecs.getincrementaldecoder(encoding)(), []
    for start in range(0, len(content), STEP):
        try:
            pieces.append(decoder.decode(content[start : start + STEP], start + STEP >= len(content)).encode())
        except UnicodeError as error:
            raise _Undecodable(content.count(b"\n", 0, start + getattr(error, "start", 0)) + 1) from None
    return b"".join(pieces)


def _marked(content: bytes) -> list[str]:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return [encoding]
    head = content[:4000]
    if head.count(0) > len(head) / 4:
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    return []


def _code_pages(content: bytes) -> list[str]:
    """The likeliest first. ASCII needs none."""
    if content.isascii():
        return []
    head = content[:100_000]
    counts = {name: len(re.findall(words, head.decode(name, "ignore"))) for name, words in LEGACY_WORDS.items()}
    return [*sorted(filter(counts.get, counts), key=lambda name: -counts[name]), "cp1252", "cp932", "latin-1"]
