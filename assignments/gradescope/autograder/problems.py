"""The problems as the zip carries them."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from decimal import Decimal
from pathlib import Path

from assignments.answer_files.sequence import Naming
from engine.service.exercises import Settings

FILE_NAME = "problems.json"
SOURCE = Path(__file__).parents[3]  # where the zip was unpacked


@dataclass(frozen=True, eq=False)
class Problem:
    title: str
    slug: str  # empty unless someone chose it
    file_name: str  # one that surely leads to this problem, to suggest to students
    points: Decimal
    feedback: str
    type: str
    settings: Settings  # with their edition and every default
    is_part: bool = False

    @property
    def naming(self) -> Naming:
        return Naming(self.title, self.slug, self.is_part)

    @property
    def is_hidden(self) -> bool:
        return self.feedback == "after_deadline"


def written(problems: Iterable[Problem]) -> str:
    entries = [asdict(problem) | {"points": f"{problem.points:.2f}"} for problem in problems]
    return json.dumps(entries, indent=2, sort_keys=True)


def load() -> list[Problem]:
    entries = json.loads((SOURCE / FILE_NAME).read_bytes())
    return [Problem(**entry | {"points": Decimal(entry["points"])}) for entry in entries]
