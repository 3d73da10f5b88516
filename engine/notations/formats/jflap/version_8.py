"""A machine saved by JFLAP 8, rewritten as the elements that JFLAP 7 would have saved."""

from collections.abc import Iterator
from itertools import product

from engine.errors import InputError, refusal
from engine.limits import MAX_TAPES
from engine.notations.formats.jflap.document import Element
from engine.notations.text.findings import quote


def as_version_7(root: Element, machine: Element) -> Element:
    """Return the machine as JFLAP 7 would have saved it, with the positions that `root` holds.

    Each new element keeps the place of the one that it stands for.
    """
    _require_plain_symbols(machine)
    start, accepting = (set(map(_key, _inside(machine, name))) for name in ("start_state", "final_states"))
    points = {
        each.text_of("state").strip(): each.first("point") or each
        for each in root.descendants()
        if each.tag == "state_point"
    }
    # A Moore machine's outputs have no input.
    outputs = {
        (_key(each.first("state")), each.text_of("input")): each.text_of("output")
        for each in _inside(machine, "output_set")
    }
    whole = _element("structure", machine, tapes=machine.text_of("tapes"))
    for old in _inside(machine, "state_set"):
        key = _key(old)
        point = points.get(key, old)
        marks = {tag: "" for tag, keys in (("initial", start), ("final", accepting)) if key in keys}
        place = {axis: point.text_of(axis) for axis in "xy"}
        state = _element("state", old, output=outputs.get((key, ""), ""), **place, **marks)
        state.attributes = {"id": key, "name": old.text_of("name")}
        whole.children.append(state)
    blank = machine.value_of("blank_symbol")
    for old in _inside(machine, "transition_set"):
        source, target, read = _key(old.first("from")), _key(old.first("to")), old.text_of("input")
        ends = {"from": source, "to": target}
        if machine.name != "turing":
            output = outputs.get((target, "") if machine.name == "moore_machine" else (source, read), "")
            move = _element("transition", old, read=read, transout=output, **ends)
            move.children += old.all("pop") + old.all("push")
        elif source in accepting:
            raise _unread("a move out of a final state, where JFLAP 8 would run on and JFLAP 7 would accept")
        else:
            move = _element("transition", old, **ends)
            move.children += _tape_actions(old, blank)
        whole.children.append(move)
    return whole


def _tape_actions(old: Element, blank: str) -> Iterator[Element]:
    for tape, tag in product(range(MAX_TAPES), ("read", "write", "move")):
        text = old.text_of(f"{tag}{tape}")
        yield Element(
            tag, {"tape": str(tape + 1)}, old.place, "" if text == blank and tag != "move" else text
        )


def _require_plain_symbols(machine: Element) -> None:
    if machine.name == "block_tm":
        raise _unread("building blocks")
    for symbol in _inside(machine, "stack_alph", "BOS_symbol", "tape_alph"):
        if len(symbol.text) > 1:
            raise _unread(f"a stack or tape symbol of several characters, {quote(symbol.text)}")


def _unread(feature: str) -> InputError:
    message = f"This JFLAP 8 file has {feature}. That is not read: draw the machine without it."
    return refusal("jflap-version", message)


def _inside(machine: Element, *names: str) -> list[Element]:
    return [child for name in names for group in machine.all(name) for child in group.children]


def _key(state: Element | None) -> str:
    return state.text_of("id").strip() if state else ""


def _element(tag: str, old: Element, **texts: str) -> Element:
    children = [Element(name, {}, old.place, text) for name, text in texts.items()]
    return Element(tag, {}, old.place, children=children)
