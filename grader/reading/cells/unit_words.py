"""The symbols and words for units, in English, Serbian and Montenegrin, folded to plain Latin letters."""

import re
from functools import lru_cache

# Case is ignored, so each symbol stands first for the unit that the trade uses: mpa is a megapascal.
_SYMBOLS = {
    "N": "n", "daN": "dan", "kN": "kn", "MN": "mn", "kgf": "kp kgf", "lbf": "lbf lb lbs", "kip": "kip kips",
    "um": "um", "mm": "mm", "cm": "cm", "dm": "dm", "m": "m", "km": "km", "nanometer": "nm",
    "inch": 'in ins "', "ft": "ft '", "yard": "yd", "mile": "mi", "liter": "l", "gallon": "gal",
    "Pa": "pa", "kPa": "kpa", "MPa": "mpa", "GPa": "gpa", "bar": "bar", "psi": "psi", "ksi": "ksi",
    "lbf/ft^2": "psf", "kip/ft^2": "ksf", "lbf/ft": "plf", "kip/ft": "klf",
    "rad": "rad rads", "mrad": "mrad", "urad": "urad", "deg": "° deg degs",
    "arcminute": "'", "arcsecond": '"',
    "revolution": "o ob obr okr r rev revs", "rpm": "rpm", "rps": "rps", "Hz": "hz", "kHz": "khz",
    "g": "g", "kg": "kg", "tonne": "t", "pound": "lb lbs lbm",
    "ms": "ms", "s": "s sec secs sek", "min": "min mins", "hour": "h hr hrs", "mile/hour": "mph",
    "J": "j", "kJ": "kj", "MJ": "mj", "W": "w vt", "kW": "kw kv kvt", "MW": "mw",
    "horsepower": "hp", "metric_horsepower": "ks",
    "K": "k °k degk", "degC": "°c degc", "delta_degF": "°f degf", "percent": "%", "ppm": "uε ue",
}  # fmt: skip
# The endings of the English plural and of the Serbian cases.
_END = "(?:s|a|e|i|u|om|ima)?"
_PREFIXES = {"": "", "mikro": "u", "micro": "u", "mili": "m", "milli": "m", "centi": "c", "santi": "c"}
_PREFIXES |= {"deci": "d", "deka": "da", "deca": "da", "kilo": "k", "mega": "M", "giga": "G"}
_PREFIXED = {
    "N": "newton|njutn", "m": "met(?:re|er|ar|r|ara)", "Pa": "pas[ck]al", "rad": "radij?an",
    "g": "gram(?:me)?", "s": "second|sekund", "J": "joule|dzul", "W": "watt|vat", "Hz": "hertz|herc",
    "liter": "lit(?:re|er|ar|r)",
}  # fmt: skip
_WORDS = {
    "lbf": "pound|funt", "pound": "pound|funt", "kgf": "kilopond", "um": "mi[ck]ron",
    "inch": "inch|inches|inc|col", "ft": "foot|feet|stop", "yard": "yard|jard", "mile": "mile|milj",
    "gallon": "gall?on", "bar": "bar",
    "deg": "degree|stepen|stupanj|stupnj|stupnjev", "tonne": "tonne|ton(?=[aeiu])",
    "revolution": "revolution|turn|cycle|obrt|obrtaj|okret|okretaj|ciklus",
    "min": "minute?", "hour": "hour|sat|cas|casov", "day": "day|dan", "horsepower": "horsepower",
    "K": "kelvin", "degC": "celsius|celzij|celzijus|celzijusov(?:ih)?", "delta_degF": "fahrenheit|farenhajt",
    "percent": "percent|posto|odsto|procen(?:at|t)", "ppm": "microstrain",
}  # fmt: skip
_SQUARE = r"(?:sq\.?|square|kvadratn[a-z]{1,3})"
_CUBIC = r"(?:cu\.?|cubic|kubn[a-z]{1,3})"
# Phrases, each with the symbols that say the same.
_PHRASES = tuple(
    (re.compile(phrase), symbols)
    for phrase, symbols in (
        (r"\b(in|ft|lbs?|min|sec|hrs?|obr?|rev)\.(?![a-z])", r"\1"),
        (r"\br\.p\.m\b", "rpm"),
        (r"''", '"'),
        (r"\bper cent\b", "percent"),
        (r"\bkonjsk[a-z]+ snag[a-z]+", "ks"),
        (r"\bradn[a-z]+ (?=sat|cas)", ""),
        (r"\b(?:pounds?|lbs?)[- ]force\b", "lbf"),
        (r"(?:°|\bdeg(?:rees?)?|\bstepen[ai]?) (?=[cfk]\b)", "°"),
        (r"(?:° ?|\bdeg(?:rees?)? |\bstepen[ai]? )(?=cel[sz]i|kelvin|fah?renh)", ""),
        (r"(?:^| )(?:per|po|u|na(?= sat| cas| minut| sekund)) ", "/"),
        (rf"\b{_SQUARE} ?\b([a-z]+)|\bsq(in|ft)\b", r"\1\2^2"),
        (rf"\b{_CUBIC} ?\b([a-z]+)", r"\1^3"),
        (rf" (?:squared|na kvadrat|{_SQUARE})(?![a-z])", "^2"),
        (rf" (?:cubed|na kub|na treci|{_CUBIC})(?![a-z])", "^3"),
        (r" (?:to the fourth|na cetvrti)\b", "^4"),
    )
)


def in_symbols(spelling: str) -> str:
    """A folded spelling with its phrases as signs: `pounds per sq in` is `pounds/in^2`."""
    for phrase, symbols in _PHRASES:
        spelling = phrase.sub(symbols, spelling)
    return spelling


@lru_cache(maxsize=4096)
def units_named(word: str) -> tuple[str, ...]:
    """The units that a folded word may name, the likeliest first."""
    names = [name for name, symbols in _SYMBOLS.items() if word in symbols.split()]
    names += [name for name, stem in _WORDS.items() if re.fullmatch(f"(?:{stem}){_END}", word)]
    for prefix, symbol in _PREFIXES.items():
        if word.startswith(prefix):
            rest = word.removeprefix(prefix)
            names += [
                symbol + name for name, stem in _PREFIXED.items() if re.fullmatch(f"(?:{stem}){_END}", rest)
            ]
    return tuple(dict.fromkeys(names))
