"""The pictures of a problem file, and the faults in the figures of its texts."""

import base64
from collections.abc import Collection, Iterator, Mapping

from assignments.errors import RuleError
from assignments.exchange.checking import Fault, Reviewed
from assignments.problem_files.documents import Place
from assignments.problem_files.reading import Group
from assignments.statements.figures import findings_in
from assignments.statements.pictures import media_type_of, name_of


def decoded_pictures(encoded: Mapping[str, str]) -> tuple[list[bytes], list[Fault]]:
    pictures = []
    faults: list[Fault] = []
    for name, text in encoded.items():
        place = ("pictures", name)
        try:
            data = base64.b64decode("".join(text.split()), validate=True)
            media_type_of(data)
        except RuleError as error:
            faults.append((place, str(error)))
        except ValueError:
            faults.append((place, "This picture is not written in base64."))
        else:
            if name != name_of(data):
                faults.append((place, f"A picture is named by its content. Call this one {name_of(data)}."))
            pictures.append(data)
    return pictures, faults


def figure_faults(
    groups: list[Group], reviews: Mapping[Place, Reviewed], pictures: Collection[str]
) -> Iterator[Fault]:
    """Yield a fault for each picture that is not among `pictures`.

    A block that cannot be drawn stays code, since files from before blocks were drawn must still open.
    """
    for group in groups:
        if group.assignment:
            for error in findings_in(group.assignment.description, pictures, reads_blocks=False).errors:
                yield (*group.place, "description"), f"{group.assignment.title}: {error}"
        for place, entry in group.placed_problems():
            checked = reviews[place].checked if place in reviews else None
            variants = [each.values for each in checked.variants] if checked else []
            if entry.parameters and not variants:  # Its parameters have a fault of their own.
                continue
            for error in findings_in(entry.statement, pictures, variants, reads_blocks=False).errors:
                yield (*place, "statement"), f"{entry.title}: {error}"
