"""The XML of a JFLAP file, with the place of each element. Entities and external references are refused."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from engine.errors import InputError, Remark, refusal
from engine.notations.text.findings import Line, Piece

_DEEPEST = 100


@dataclass
class Element:
    tag: str
    attributes: dict[str, str]
    place: Piece
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    @property
    def name(self) -> str:
        """JFLAP 8 writes `<structure type="state_set">` where one would expect `<state_set>`."""
        return self.attributes.get("type", self.tag) if self.tag == "structure" else self.tag

    def all(self, name: str) -> list["Element"]:
        return [child for child in self.children if child.name == name]

    def first(self, name: str) -> "Element | None":
        return next((child for child in self.children if child.name == name), None)

    def text_of(self, name: str) -> str:
        child = self.first(name)
        return child.text if child else ""

    def value_of(self, name: str) -> str:
        """JFLAP 8 wraps a special symbol, such as the start variable or the blank, in `<value>`."""
        child = self.first(name)
        return child.text_of("value") if child else ""

    def descendants(self) -> Iterator["Element"]:
        yield self
        for child in self.children:
            yield from child.descendants()


class _Builder:
    def __init__(self) -> None:
        self.parser = DefusedXMLParser(target=self, forbid_dtd=True)
        self.open = [Element("", {}, Piece("", Line("", 1)))]
        self.texts: list[list[str]] = [[]]
        self.lines_skipped = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) > _DEEPEST:
            raise refusal("too-deep", f"The XML nests more than {_DEEPEST} deep, which no JFLAP file does.")
        expat = self.parser.parser
        place = Piece("", Line("", expat.CurrentLineNumber + self.lines_skipped), expat.CurrentColumnNumber)
        self.open[-1].children.append(element := Element(tag, attributes, place))
        self.open.append(element)
        self.texts.append([])

    def data(self, text: str) -> None:
        self.texts[-1].append(text)

    def end(self, _: str) -> None:
        self.open.pop().text = "".join(self.texts.pop())


def parse_document(text: str, start: int) -> Element:
    """Return the root of the XML that begins at `start`."""
    builder = _Builder()
    builder.lines_skipped = text.count("\n", 0, start)
    try:
        builder.parser.feed(text[start:].rstrip("\x1a").encode(errors="replace").decode())
        builder.parser.close()
    except DefusedXmlException:
        message = "This XML declares a document type or entities, which JFLAP never writes. It is not read."
        raise refusal("unsafe-xml", message) from None
    except ParseError as error:
        line, column = error.position
        message = f"The XML is damaged or cut short ({str(error).partition(':')[0]}). Save it again in JFLAP."
        raise InputError([Remark("bad-xml", message, line + builder.lines_skipped, column + 1)]) from None
    return builder.open[0].children[0]
