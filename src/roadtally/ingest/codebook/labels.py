"""What a label says: no answer, yes or no, or an amount. An answer in words is its own label."""

import re
from collections.abc import Iterable, Mapping

_NO_ANSWER = re.compile(
    r"(i )?(refus(e|ed|al)( to answer)?|declined?( to (answer|say|state))?"
    r"|(prefer|(would )?rather) not( to)? (answer|say|state)|do(es)?(n.?t| not) know|dk|re?f"
    r"|(can.?t|cannot|don.?t|do not) (recall|remember)|(not |un)sure"
    r"|no (answer|response)|non.?response|unknown|n\.?a\.?|inapplicable"
    r"|missing( (answer|data|information|response|value)s?)?( ?[:(-].*)?"
    r"|not (answered|applicable|ascertained|asked|imputable|provided|reported|stated)"
    r"|((appropriate|legitimate|valid) )?skip(ped)?)"
)
_YES = {"true", "t", "yes", "y", "selected", "checked"}
_NO = {"false", "f", "no", "n", "not selected", "unchecked"}
_NEGATION = re.compile(
    r"\b(no|not|non|never|without|zero)\b|n't\b|\wless\b"
    r"|^(non|un(?!der|i[fotv])|in(?=complete|valid))"
)
_UNIT = re.compile(r"\b(sec|min|hour|hr|day|week|month|year|f[eo]{2}t|mile|km|thousand|.illion)")
_OUR_FLAGS = ["is_worker", "is_driver", "is_driving"]
_COUNTS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_NUMBER = r"(\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?) ?(k\b)?"
_AMOUNT = re.compile(
    r"(?:ages? |aged )?(?P<under>(?:under|below|less than|fewer than|up to|<=?) ?)?"
    r"(?P<over>(?:over|above|more than|greater than|>(?!=)) ?)?(?:at least |>= ?)?(?:age )?[$€£]?\d"
)


def is_no_answer(label: str) -> bool:
    """As "Refused" is, and "Refused / Don't know"."""
    parts = re.split(r" ?[/,;] ?| or ", label.lower().replace("n/a", "na").strip(" .()"))
    return all(map(_NO_ANSWER.fullmatch, parts))


def yes_or_no(word: str) -> bool | None:
    return True if word.lower() in _YES else False if word.lower() in _NO else None


def flag_meanings(name: str, labels: Mapping[str, str | None]) -> dict[str, bool] | None:
    """What each code says, if all say yes or no. `labels` has every code, with any label."""
    said = {code: yes_or_no(label or code) for code, label in labels.items()}
    given = [label.lower() for label in labels.values() if label]
    if None in said.values() and len(set(given)) == len(labels) == 2 and name.startswith("is_"):
        return _by_wording(name, dict(zip(labels, given, strict=True)))
    # Beside a 0, a 2 is some third answer.
    digits = {code: code.lstrip("0") or "0" for code in labels}
    if not given and {*digits.values()} in ({"1"}, {"0"}, {"2"}, {"0", "1"}, {"1", "2"}):
        return {code: digit == "1" for code, digit in digits.items()}
    meanings = {code: is_yes for code, is_yes in said.items() if is_yes is not None}
    return meanings if meanings and len(meanings) == len(labels) else None


def _by_wording(name: str, labels: Mapping[str, str]) -> dict[str, bool] | None:
    """Which of two labels the name states, as is_worker does Worker, and is_carless No car."""
    topic = name.removeprefix("is_").replace("_", " ")
    is_negative, stem = bool(_NEGATION.search(topic)), topic[:4]
    restates = {code: _letters(label) == _letters(topic) for code, label in labels.items()}
    agrees = {code: bool(_NEGATION.search(label)) == is_negative for code, label in labels.items()}
    # For is_driving, Driver and Passenger.
    begins = {code: label.startswith(stem) and not is_negative for code, label in labels.items()}
    # For is_transit_dependent, No car is yes. So a negation alone cannot overrule 1 for yes.
    is_on_topic = name in _OUR_FLAGS or any(stem in label for label in labels.values())
    is_usual = any(code.lstrip("0") == "1" for code, is_yes in agrees.items() if is_yes)
    readings = [restates, *[agrees] * (is_on_topic or is_usual), begins]
    return next((one for one in readings if sum(one.values()) == 1), None)


def _letters(text: str) -> str:
    return re.sub(r"\W", "", text)


def mixes_units(labels: Iterable[str]) -> bool:
    """As "30-59 minutes" and "1 hour or more" do, whose numbers cannot be compared."""
    units = {found for label in labels if (found := frozenset(_UNIT.findall(label.lower())))}
    return len(units) > 1 or any(unit.endswith(("illion", "sand")) for one in units for unit in one)


def numbers_in(label: str) -> list[float]:
    """Those of a label that begins with an amount, such as "5-15", "$25-50k" or "Two cars"."""
    text = _in_digits(label)
    found = re.findall(_NUMBER, text) if _AMOUNT.match(text) else []
    in_thousands = any(k for _, k in found)
    numbers = [float(digits.replace(",", "")) for digits, _ in found]
    return [one * 1000 if in_thousands and one < 1000 else one for one in numbers]


def amounts_of(labels: Mapping[str, str]) -> dict[str, float]:
    """By code, the amount of each label that has one. A range's is its lower end."""
    numbers = {code: found for code, label in labels.items() if (found := numbers_in(label))}
    amounts = {}
    for code, (first, *_) in numbers.items():
        text = _in_digits(labels[code])
        start = _AMOUNT.match(text)
        assert start
        if start["under"] or re.search(r"\d\D* (or|and) (less|fewer|under|younger|below)", text):
            amounts[code] = 0.0
        else:
            # Beside "3", "more than 3" starts at 4.
            is_taken = any(first in found for other, found in numbers.items() if other != code)
            amounts[code] = first + bool(start["over"] and is_taken)
    return amounts


def _in_digits(label: str) -> str:
    text = re.sub(r"^(none\b|no )", "0 ", label.lower().strip())
    return re.sub(rf"\b({'|'.join(_COUNTS)})\b", lambda word: str(_COUNTS.index(word[0])), text)
