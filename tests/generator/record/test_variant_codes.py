import hashlib
import re
import string
from itertools import combinations

from generator.record.variant_codes import is_variant_code, read_variant_code, variant_code

CODES = [variant_code(hashlib.sha256(str(number).encode()).digest()) for number in range(20_000)]


def test_the_largest_class_has_few_clashes():
    assert len(set(CODES)) > 19_800


def test_a_code_has_no_digit_and_no_vowel_for_a_spreadsheet_to_interpret():
    assert all(re.fullmatch("[B-DF-HJ-NP-TXZ]{6}", code) and is_variant_code(code) for code in CODES)


def test_any_one_wrong_character_is_caught():
    for code in CODES[:50]:
        for at in range(len(code)):
            for wrong in set(string.ascii_uppercase + string.digits) - {code[at]}:
                assert not is_variant_code(code[:at] + wrong + code[at + 1 :])


def test_any_two_swapped_characters_are_caught():
    for code in CODES[:500]:
        for first, second in combinations(range(len(code)), 2):
            letters = list(code)
            letters[first], letters[second] = letters[second], letters[first]
            assert "".join(letters) == code or not is_variant_code("".join(letters))


def test_a_code_is_read_in_any_case_spacing_and_script():
    look_alikes = str.maketrans("BCHKMPTX", "ВСНКМРТХ")
    for code in CODES[:200]:
        assert read_variant_code(f" {code[:3].lower()} - {code[3:]}\u00a0") == code
        assert read_variant_code(code.translate(look_alikes).lower()) == code
    assert read_variant_code("ллскцп") == "LLSKCP"
