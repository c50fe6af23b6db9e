"""The widths of Computer Modern's letters, from which labels and table columns are sized."""

# Hundredths of an em, rounded up: pdflatex's boxes at 9 pt, which is a wider design than Typst's 10 pt.
_UPRIGHT = {
    30: "il.,:;![]'|·", 32: "fjј", 36: "- \u00a0", 38: "I", 40: "t()°", 42: "rsšś", 46: "cezčćžźгезс²³⁴",
    50: "?", 52: "ago0123456789/*–абвот", 54: "JЈ", 56: "kqvxyђух", 58: "bdhnpuSđŠŚдиклнпрћцчџ",
    64: "ZŽŹЗ", 66: "LГΓ", 68: "F", 70: "EPмЕРΞ", 72: "Λ", 74: "BБВ", 76: "wCRTČĆСТΣΦΩ",
    78: "AHNUVXYØ_АУХΠ", 80: "DKOQ+=@<>Đ&љњфДИКЛНОПЋЦЧЏ−×±≤≥≈≠ΘΥΨ", 82: "G", 84: "шыю", 86: "m%#жщФΔ",
    90: "Ђ", 96: "MМ", 106: "W", 112: "ЉЊ—…ЫЮ", 116: "ШЩ", 124: "Ж",
}  # fmt: skip
_ITALIC = {
    34: "l", 36: "i", 38: "tι", 44: "ℓ", 46: "bc", 48: "ejsε", 50: "oqrδξ", 52: "pθ", 54: "dgvzIζρ",
    56: "ayη", 58: "kντ", 60: "huxγκλυ", 62: "fnμϑ", 64: "βπσ", 66: "αχ", 68: "Jωφ", 70: "LS", 72: "ψ",
    76: "T", 78: "wAZ", 80: "FPR", 82: "CEGOQU", 84: "BVY", 88: "D", 92: "m", 94: "HNX", 96: "K", 112: "MW",
}  # fmt: skip
# In ems, by letter and by whether it is italic.
WIDTHS = {
    (letter, italic): width / 100
    for italic, table in ((False, _UPRIGHT), (True, _ITALIC))
    for width, letters in table.items()
    for letter in letters
}
