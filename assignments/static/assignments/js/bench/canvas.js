// The drawing surface: it shows a machine, and turns pointers and keys into calls on the editor.
import { describeEdge, describeState, edgeGroup, pathOf, stateGroup } from "../diagram/drawing.js";
import { arrange, distance, radiusOf } from "../diagram/geometry.js";
import { svg } from "../dom.js";
import { changedState } from "./machine.js";
import { ARROWS, CLICK_PIXELS, Steering } from "./steering.js";
import { Viewport } from "./viewport.js";

const GRID = 10;
const REACH_PIXELS = 10; // how far outside a state an arrow may be dropped
const snapped = (value) => Math.round(value / GRID) * GRID;

function partOf(element) {
  const { state, edge } = element.closest("[data-state], [data-edge]")?.dataset ?? {};
  if (state) return { kind: "state", index: Number(state) };
  return edge ? { kind: "edge", index: Number(edge) } : null;
}

function focusable(group, label) {
  for (const [name, value] of Object.entries({ tabindex: 0, role: "button", "aria-label": label })) group.setAttribute(name, value);
  return group;
}

function editableState(state, index, entry) {
  const group = focusable(stateGroup(state, index, entry), describeState(state));
  const [cx, cy] = [state.x + radiusOf(state) * 0.9, state.y + radiusOf(state) * 0.9];
  group.append(
    svg(
      "g",
      { class: "knob" },
      svg("circle", { class: "reach", cx, cy, r: 17 }),
      svg("circle", { cx, cy, r: 9 }),
      svg("path", { d: `M${cx - 4},${cy} h8 m-3.5,-3.5 l3.5,3.5 l-3.5,3.5` }),
    ),
  );
  return group;
}

function editableEdge(diagram, index, route) {
  const group = focusable(edgeGroup(diagram, index, route), describeEdge(diagram.edges[index], diagram));
  group.classList.toggle("unlabelled", !diagram.edges[index].labels.length);
  group.prepend(svg("path", { class: "reach", d: pathOf(route.points) }));
  return group;
}

function areaAround(states) {
  const sides = (axis, sign) => states.map((state) => state[axis] + sign * radiusOf(state));
  const [x, y] = [Math.min(...sides("x", -1)), Math.min(...sides("y", -1))];
  return { x, y, width: Math.max(...sides("x", 1)) - x, height: Math.max(...sides("y", 1)) - y };
}

// Tells a file that was opened, or a fresh layout, from an edit.
function isAnotherDrawing(before, after) {
  const places = new Set(before.map(({ x, y }) => `${x} ${y}`));
  const strangers = after.filter(({ x, y }) => !places.has(`${x} ${y}`)).length;
  return strangers > 1 && 2 * strangers >= after.length;
}

export class Canvas {
  constructor(editor) {
    this.editor = editor;
    this.shown = { states: [], edges: [] };
    this.element = svg("svg", {
      class: "automaton canvas",
      role: "group",
      "aria-label": "Drawing",
      "aria-description": "The arrow keys pan, plus and minus zoom, and Home shows everything.",
      tabindex: 0,
      pointerdown: (event) => this.press(event),
      pointermove: (event) => this.drag(event),
      pointerup: (event) => this.release(event),
      pointercancel: () => this.endDrag(),
      dblclick: (event) => this.doubleClick(event),
      keydown: (event) => this.key(event),
      keyup: ({ key, target }) => key === "Tab" && this.revealPart(partOf(target)),
      focusin: ({ target }) => partOf(target) && editor.select(partOf(target)),
    });
    // A finger on a state drags it; anywhere else it scrolls the page.
    this.element.addEventListener("touchstart", (event) => event.target.closest(".state") && event.preventDefault(), { passive: false });
    this.viewport = new Viewport(this.element);
    this.steering = new Steering(this.element, this.viewport, () => this.endDrag());
  }

  // With `moving`, the number of a state that is being dragged, only that state and its arrows are drawn again.
  draw(machine, selection, moving = null) {
    const hadFocus = this.element.contains(document.activeElement);
    const diagram = this.editor.diagramOf(machine);
    const stays = ({ source, target }) => moving !== null && source !== moving && target !== moving;
    const kept = machine.edges.map((edge, index) => stays(edge) && this.routes[index]);
    const { routes, entries, bounds } = arrange(diagram, kept);
    const edge = (index) => editableEdge(diagram, index, routes[index]);
    const state = (index) => editableState(machine.states[index], index, entries[index]);
    if (moving === null) this.element.replaceChildren(...[...routes.keys()].map(edge), ...[...entries.keys()].map(state));
    else {
      // The groups themselves stay, or the browser would restyle all their siblings.
      kept.forEach((route, index) => route || this.groupOf({ kind: "edge", index }).replaceChildren(...edge(index).children));
      this.groupOf({ kind: "state", index: moving }).replaceChildren(...state(moving).children);
    }
    this.viewport.content = machine.states.length ? bounds : null;
    if (isAnotherDrawing(this.shown.states, machine.states)) this.viewport.fit();
    Object.assign(this, { routes, shown: machine });
    this.mark(selection);
    if (hadFocus) this.focus(selection);
    this.element.dispatchEvent(new Event("canvas-drawn", { bubbles: true }));
  }

  // Pans to the states with these numbers. If they do not fit together, the first one is shown.
  reveal(stateNumbers) {
    const states = stateNumbers.map((number) => this.shown.states[number]).filter(Boolean);
    if (!states.length) return;
    this.viewport.reveal(areaAround(states));
    this.viewport.reveal(areaAround(states.slice(0, 1)));
  }

  revealPart(part) {
    if (part?.kind === "state") this.reveal([part.index]);
    if (part?.kind !== "edge") return;
    const { x, y, width, height } = this.routes[part.index].label;
    this.viewport.reveal({ x: x - width / 2, y: y - height / 2, width, height });
  }

  groupOf(selection) {
    return selection && this.element.querySelector(`[data-${selection.kind}="${selection.index}"]`);
  }

  mark(selection) {
    this.element.querySelector(".selected")?.classList.remove("selected");
    this.groupOf(selection)?.classList.add("selected");
  }

  focus(selection) {
    (this.groupOf(selection) ?? this.element).focus({ preventScroll: true });
  }

  // Follows a drawing that has outgrown the view, unless someone has chosen that view.
  fit() {
    const { viewport } = this;
    if (!viewport.isChosen && viewport.content && !viewport.holds(viewport.content)) viewport.fit();
  }

  pointOf(event) {
    return this.viewport.pointOf(event);
  }

  stateAt(point) {
    const gaps = this.editor.machine.states.map((state) => distance(state, point) - radiusOf(state));
    const least = Math.min(...gaps);
    return least <= REACH_PIXELS / this.viewport.zoom ? gaps.lastIndexOf(least) : -1;
  }

  press(event) {
    if (event.button || !event.isPrimary || this.gesture) return;
    const part = partOf(event.target);
    const isConnecting = event.shiftKey || Boolean(event.target.closest(".knob"));
    event.preventDefault();
    this.focus(part);
    if (part) this.editor.select(part);
    if (part?.kind !== "state") return this.steering.grab(event, () => this.editor.select(part));
    this.element.setPointerCapture(event.pointerId);
    this.gesture = { index: part.index, from: this.pointOf(event), isConnecting, moved: null };
  }

  drag(event) {
    if (!this.gesture) return;
    const { index, from, isConnecting, moved } = this.gesture;
    const point = this.pointOf(event);
    const state = this.editor.machine.states[index];
    if (isConnecting) {
      this.gesture.line ??= this.element.appendChild(svg("path", { class: "pending" }));
      this.gesture.line.setAttribute("d", pathOf([from, point]));
    } else if (moved || distance(from, point) * this.viewport.zoom > CLICK_PIXELS) {
      this.gesture.moved = changedState(this.editor.machine, index, { x: snapped(state.x + point.x - from.x), y: snapped(state.y + point.y - from.y) });
      this.draw(this.gesture.moved, this.editor.selection, index);
    }
  }

  release(event) {
    if (!this.gesture) return;
    const { index, isConnecting, moved } = this.gesture;
    const target = this.stateAt(this.pointOf(event));
    if (moved) {
      this.gesture = null;
      this.editor.change(moved);
      this.viewport.reveal({ x: moved.states[index].x, y: moved.states[index].y, width: 0, height: 0 });
      return;
    }
    this.endDrag();
    if (isConnecting && target >= 0) this.editor.connect(index, target);
  }

  endDrag() {
    const { moved, line } = this.gesture ?? {};
    this.gesture = null;
    line?.remove();
    if (moved) this.draw(this.editor.machine, this.editor.selection);
  }

  doubleClick(event) {
    const point = this.pointOf(event);
    const index = this.stateAt(point);
    const { machine } = this.editor;
    if (index >= 0 && !this.editor.kind.accepts) return;
    if (index >= 0) this.editor.change(changedState(machine, index, { accepting: !machine.states[index].accepting }));
    else if (!partOf(event.target)) this.editor.addState({ x: snapped(point.x), y: snapped(point.y) });
  }

  key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || this.editor.takesAsSymbol(event.key)) return;
    if (this.edit(event) || this.steering.key(event)) event.preventDefault();
  }

  // Gives whether the key is one that acts on the selection.
  edit({ key, shiftKey, target }) {
    const { editor } = this;
    const { selection, machine } = editor;
    if (!selection) return false;
    if (key === "Enter" || key === " ") editor.inspector.focus();
    else if (key === "Delete" || key === "Backspace") editor.removeSelected();
    else if (partOf(target)?.kind === "state" && ARROWS[key] && !shiftKey) {
      const [{ x, y }, [right, down]] = [machine.states[selection.index], ARROWS[key]];
      editor.change(changedState(machine, selection.index, { x: x + 2 * GRID * right, y: y + 2 * GRID * down }));
      this.revealPart(selection);
    } else return false;
    return true;
  }
}
