"""YAML as plain text values that remember their lines.

Nothing is converted on sight, since YAML would read the alphabet `01` as 1 and the word `no` as false.
"""

import yaml

from assignments.errors import FileError

Place = tuple[str | int, ...]
_MOST_DEPTH = 8
_NULLS = ("", "~", "null")


class Document:
    def __init__(self, text: str) -> None:
        """Parse the text.

        Raises FileError if it is empty or is not YAML of the plain sort that is read here.
        """
        self._lines: dict[Place, int] = {(): 1}
        self._seen: set[int] = set()
        try:
            root = yaml.compose(text, Loader=yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark
            where = f"Line {mark.line + 1}, column {mark.column + 1}: " if mark else ""
            advice = "Put text that holds signs such as : { * or # in quotes, or below a |."
            raise FileError([f"{where}This is not YAML ({error.problem}). {advice}"]) from error
        except (yaml.YAMLError, RecursionError) as error:
            raise FileError(["This is not YAML: it holds control characters, or nests too deep."]) from error
        if root is None:
            raise FileError(["The file is empty."])
        self.value = self._plain(root, ())

    def at(self, place: Place, message: str) -> str:
        """Return the message, with the line of the place or of the nearest thing around it."""
        while place not in self._lines:
            place = place[:-1]
        return f"Line {self._lines[place]}: {message}"

    def _plain(self, node: yaml.Node, place: Place) -> object:
        self._lines.setdefault(place, node.start_mark.line + 1)
        if isinstance(node, yaml.ScalarNode):
            return node.value
        if id(node) in self._seen or len(place) > _MOST_DEPTH:
            raise FileError(
                [self.at(place, "Aliases of lists and mappings, and nesting this deep, are not read.")]
            )
        self._seen.add(id(node))
        if isinstance(node, yaml.SequenceNode):
            return [self._plain(item, (*place, index)) for index, item in enumerate(node.value)]
        if node.flow_style and any(_is_null(value) and not value.value for _, value in node.value):  # type: ignore[attr-defined]
            raise FileError([self.at(place, "Text that starts with { must be put in quotes.")])
        values: dict[str, object] = {}
        for key, value in node.value:
            name = str(key.value) if isinstance(key, yaml.ScalarNode) else "?"
            if name in values:
                raise FileError([f"Line {key.start_mark.line + 1}: “{name[:40]}” is given twice."])
            self._lines[(*place, name)] = key.start_mark.line + 1
            if not _is_null(value):
                values[name] = self._plain(value, (*place, name))
        return values


def _is_null(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and node.style is None and node.value in _NULLS


class _Dumper(yaml.SafeDumper):
    def represent_str(self, data: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", data, style="|" if "\n" in data else None)

    def ignore_aliases(self, data: object) -> bool:
        return True


_Dumper.add_representer(str, _Dumper.represent_str)


def written(value: object) -> str:
    return yaml.dump(value, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=1000)
