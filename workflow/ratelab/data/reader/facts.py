"""What titles and names say about the numbers below them, in words that any publisher might use."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import lru_cache, reduce

from ratelab.data.reader.grid import plain

YIELD_KINDS = ("par", "zero", "discount")
# "Below zero" and "publié par la banque" name no kind of rate.
ALONE = "".join(rf"(?<!\b{word} )" for word in re.split(" ", "below above than to at is are as of near non not"))
YIELD_WORDS = {
    "zero": (
        r"(zero|spot)s?[- ]?(coupon|rate|yield|curve)\w*|zc|zcb|zcy|zcyc|nullkupon\w*|nollkupong\w*|kassazins\w*|zéro"
        rf"|cup[oó]n cero|{ALONE}(?<!non-)(zeros?|spot)(?![- ](lower|bound|values?|means|denotes|indicates|fx|price))"
    ),
    "par": (
        r"par(?! (la|le|les|l|an|mois|jour|des?|du)(?![a-z]))|par(yield|rate|curve)s?|constant[- ]maturity"
        r"|coupon equivalent|investment basis"
    ),
    "discount": r"discount basis|bank discount",
}
OTHER_WORDS = {
    "forward rates": (
        r"(?<!walk )(?<!walk-)(?<!carried )(?<!filled )(?<!fill )(forwards?|fwds?)(?![- ]?(fill|look|guid|test))"
        r"|forward(rate|curve)s?|terminzins\w*|\d+[ym]\d+y|\d+m\d+m"
    ),
    "discount factors": r"discount ?(factors?|function|curve)|diskontfaktor\w*|(zero[- ]coupon( bond)?|zcb) prices?",
    "inflation rates": r"break-?evens?|implied inflation|inflation (spot|curve|swaps?|expectations?|compensation)",
    "term premia": r"term premi(um|a)",
    "futures prices": r"futures?(?= (historical|prices?)|$)",
}
REAL = re.compile(r"(?<![a-z])(real(?![- ]time)|tips|indexed|(inflation|index)[- ](linked|protected))(?![a-z])")
COMPOUNDED = r"(?<![a-z])(?<!semi[- ])({0}(ly)?[- ]compound|compound(ed|ing):? {0})"
COMPOUNDING_WORDS = {
    "continuous": COMPOUNDED.format("continuous") + r"|(?<![a-z])continuous (zero|spot)",
    "annual": COMPOUNDED.format("annual"),  # "Annual zero rate" may only mean a rate a year.
    "semiannual": COMPOUNDED.format("semi[- ]?annual"),
}
COUPONS = re.compile(
    r"(?<![\d.])(1|2|4|12) coupons? (?:a|per) year|(?<![a-z])(?<!semi[- ])annual coupons?"
    r"|(semi[- ]?annual)[- ](?:coupon|bond|pay)"
)
# "Used to find forward rates" and "forward rates are on sheet 2" do not say what this table holds.
IN_PASSING = r"\b(used?|see|not|no|excluding)\b.*({0})|({0})( \w+)? (is|are|can|may|will) (on|in|be|not|avail|also)"


@dataclass(frozen=True)
class Facts:
    """Empty where nothing is known. publishers.yaml explains each."""

    kind: str = ""
    real: bool = False
    compounding: str = ""
    coupons_per_year: int = 0
    simple_interest: bool = False
    maturity_unit: str = ""
    date_order: str = ""
    units: str = ""
    prefer: str = ""
    largest: float = 0
    witness: str = ""  # Who or what gives the kind.

    def __or__(self, weaker: "Facts") -> "Facts":
        known = {fact.name: getattr(self, fact.name) or getattr(weaker, fact.name) for fact in fields(self)}
        return replace(Facts(**known), witness=self.witness if self.kind else weaker.witness)

    @staticmethod
    def joined(strongest_first: Iterable["Facts"]) -> "Facts":
        return reduce(Facts.__or__, strongest_first, Facts())

    @property
    def is_not_yield(self) -> bool:
        return bool(self.kind) and self.kind not in YIELD_KINDS


def stated_facts(texts: Iterable[str], witness: str, *, yields_only: bool = False) -> Facts:
    """What some cells or names say. Where they disagree, they say nothing."""
    lines = [line for text in texts for line in _words(text).split(". ")]
    kinds = [_kinds(line) for line in lines]
    others = {
        kind
        for line, found in zip(lines, kinds, strict=True)
        for kind in found
        if found.isdisjoint(YIELD_KINDS)
        and not yields_only
        and not re.search(IN_PASSING.format(OTHER_WORDS[kind]), line)
    }
    yields = {kind for found in kinds for kind in found if kind in YIELD_KINDS}
    text = "\n".join(lines)
    return Facts(
        kind=min(others, default=_only(yields)),
        real=bool(REAL.search(text)),
        compounding=_only({name for name, words in COMPOUNDING_WORDS.items() if re.search(words, text)}),
        coupons_per_year=int(
            _only({coupons[1] or ("2" if coupons[2] else "1") for coupons in COUPONS.finditer(text)}) or 0
        ),
        witness=witness,
    )


def _words(text: str) -> str:
    """Names join their words, as in ZeroRates and zero_rates."""
    return plain(re.sub(r"_|(?<=[a-z]{2})(?=[A-Z])", " ", text[:2000]))


@lru_cache(maxsize=10_000)
def _kinds(line: str) -> frozenset[str]:
    found = {kind for kind, words in (YIELD_WORDS | OTHER_WORDS).items() if re.search(_whole(words), line)}
    # "Zero-coupon forward rate" is a forward rate. "Spot and forward rates" are both.
    joined = re.search(r"\b(and|or|vs|versus|with|und|et)\b|[&+]|(spot|zero|par|yields?)\W+(fwd|forward)", line)
    return frozenset(found if joined and not found.isdisjoint(YIELD_KINDS) else found - set(YIELD_KINDS) or found)


def _whole(words: str) -> str:
    return rf"(?<![a-z])(?:{words})(?![a-z])"


def _only(found: set[str]) -> str:
    return next(iter(found)) if len(found) == 1 else ""
