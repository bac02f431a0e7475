"""Finds the first place where a run leaves the range that the reference's runs span."""

import math
from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from calls import SIZE, Call, Out, Program, Step
from library import CODES, Outcome

FLOAT_TOLERANCE = 2e-4  # of an answer's largest element, or of 1


@dataclass
class Difference:
    culprit: str  # stays the same while a program is shrunk
    description: str


def in_steps(field: int, bits: int) -> float:
    """In units of what rounding may change. A field of one or two bits is too coarse to be allowed a step."""
    return field * 2 if bits <= 2 else field / max(1, (1 << bits) / 204)


def decode(out: Out, answer: bytes) -> "array[Any]":
    elements = array(CODES[out.type], answer)
    if out.swapped:
        elements.byteswap()
    if out.fields:
        places = list(zip(accumulate(out.fields, initial=0), out.fields))
        return array("d", (in_steps(word >> low & (1 << bits) - 1, bits) for word in elements for low, bits in places))
    return elements


def place_name(call: Call, out: Out, index: int) -> str:
    if call.name == "glReadPixels" and call.arguments[:4] == (0, 0, SIZE, SIZE) and out.count % SIZE**2 == 0:
        pixel, component = divmod(index, out.count // SIZE**2)
        return f"component {component} of pixel ({pixel % SIZE}, {pixel // SIZE})"
    return f"element {index}"


def compare_answers(call: Call, ours: bytes, theirs: set[bytes]) -> str | None:
    if ours in theirs:
        return None
    out = next(argument for argument in call.arguments if isinstance(argument, Out))
    actual, references = decode(out, ours), [decode(out, answer) for answer in theirs]
    tolerance = out.tolerance
    if actual.typecode in "fd" and not tolerance:
        tolerance = FLOAT_TOLERANCE * max(1, *(abs(value) for value in references[0] if math.isfinite(value)))
    wrong = [
        (index, value, min(others), max(others))
        for index, (value, *others) in enumerate(zip(actual, *references, strict=True))
        if index >= out.first_compared
        and not math.isnan(others[0])  # an undefined result
        and not min(others) - tolerance <= value <= max(others) + tolerance
    ]
    if not wrong:
        return None
    index, value, low, high = max(wrong, key=lambda item: max(item[2] - item[1], item[1] - item[3]))
    expected = f"{low:.10g}" if low == high else f"{low:.10g} to {high:.10g}"
    return f"{len(wrong)} wrong; {place_name(call, out, index)} is {value:.10g}, and Mesa's is {expected}"


def compare_step(step: Step, ours: Outcome, theirs: Sequence[Outcome]) -> Difference | None:
    if ours.error != theirs[0].error:
        calls = " ".join(map(str, step[:4]))
        return Difference(f"error in {step[:1]}", f"{calls} raised {ours.error:#x}, and Mesa {theirs[0].error:#x}")
    for place, result in ours.results.items():
        if result != (expected := theirs[0].results[place]):
            return Difference(str(step[place]), f"{step[place]} returned {result}, and Mesa {expected}")
    for place, answer in ours.answers.items():
        if problem := compare_answers(step[place], answer, {outcome.answers[place] for outcome in theirs}):
            return Difference(str(step[place]), f"{step[place]} {problem}")
    return None


def compare(program: Program, ours: list[Outcome], theirs: list[list[Outcome]]) -> Difference | None:
    for step, outcome, *references in zip(program.steps, ours, *theirs, strict=True):
        if difference := compare_step(step, outcome, references):
            return difference
    return None
