"""The login in the name that Blackboard gives a file."""

import re
from collections import Counter
from collections.abc import Iterable

from assignments.batches.which_student import NOBODY, Owner, StudentFinder


class BlackboardNames:
    """Splits `title_login`, where both may hold underscores. All files of one download share the title."""

    def __init__(self, finder: StudentFinder, names: Iterable[str]) -> None:
        self._finder = finder
        self._names = set(names)
        uses = Counter(titles[0] for name in self._names if len(titles := self._titles_in(name)) == 1)
        # Beside the title “HW1”, a lone “HW1_j” rather means that `j_smith` is not in the course.
        self._titles = {
            title
            for title, count in uses.items()
            if count > 1 or not any(title.startswith(f"{other}_") for other in uses)
        }

    def owner_of(self, name: str) -> Owner:
        """Return the student whose login ends this name, or the reason why there is none."""
        titles = [title for title in self._titles if name.startswith(f"{title}_")]
        if len(titles) != 1:
            titles = self._titles_in(name)
        logins = [name[len(title) + 1 :] for title in titles]
        if len(logins) > 1:
            return Owner(None, f"The login could be {' or '.join(f'“{login}”' for login in logins)}.")
        if not logins:
            return NOBODY
        owner = self._finder.with_login(logins[0])
        if (
            owner.student
            and not owner.remark
            and "_" in titles[0]
            and self._is_only_name_with(name, titles[0])
        ):
            return Owner(owner.student, f"“{logins[0]}” may be only the end of a longer login.")
        return owner

    def _is_only_name_with(self, name: str, title: str) -> bool:
        return not any(other != name and other.startswith(f"{title}_") for other in self._names)

    def _titles_in(self, name: str) -> list[str]:
        """List the starts of the name that could be the title, preferring those before a known login."""
        cuts = [cut.start() for cut in re.finditer("_", name)]
        if len(cuts) > 1:
            owners = {cut: self._finder.with_login(name[cut + 1 :]) for cut in cuts}
            fitting = [cut for cut, owner in owners.items() if owner != NOBODY]
            certain = [cut for cut in fitting if not owners[cut].is_suggested]
            cuts = certain or fitting
        return [name[:cut] for cut in cuts]
