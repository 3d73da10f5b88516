// The drawing surface: it shows a machine, and turns pointers and keys into calls on the editor.
import { describeEdge, describeState, parts, pathOf } from "../diagram/drawing.js";
import { distance, radiusOf } from "../diagram/geometry.js";
import { svg } from "../dom.js";
import { changedState } from "./machine.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const GRID = 10;
const MARGIN = 24;
const snapped = (value) => Math.round(value / GRID) * GRID;

function partOf(element) {
  const { state, edge } = element.closest("[data-state], [data-edge]")?.dataset ?? {};
  if (state) return { kind: "state", index: Number(state) };
  return edge ? { kind: "edge", index: Number(edge) } : null;
}

export class Canvas {
  constructor(editor) {
    this.editor = editor;
    this.view = null;
    this.element = svg("svg", {
      class: "automaton canvas",
      role: "group",
      "aria-label": "Drawing",
      tabindex: -1,
      pointerdown: (event) => this.press(event),
      pointermove: (event) => this.drag(event),
      pointerup: (event) => this.release(event),
      pointercancel: () => this.endDrag(),
      dblclick: (event) => this.doubleClick(event),
      keydown: (event) => this.key(event),
      focusin: ({ target }) => partOf(target) && editor.select(partOf(target)),
    });
    // A finger on a state drags it; anywhere else it scrolls the page.
    this.element.addEventListener("touchstart", (event) => event.target.closest(".state") && event.preventDefault(), { passive: false });
    new ResizeObserver(() => this.fit(true)).observe(this.element);
  }

  draw(machine, selection) {
    const hadFocus = this.element.contains(document.activeElement);
    const { edges, states, bounds } = parts(machine);
    const focusable = (group, label) => {
      for (const [name, value] of Object.entries({ tabindex: 0, role: "button", "aria-label": label })) group.setAttribute(name, value);
    };
    states.forEach((group, index) => {
      const state = machine.states[index];
      const [cx, cy] = [state.x + radiusOf(state) * 0.9, state.y + radiusOf(state) * 0.9];
      focusable(group, describeState(state));
      group.append(
        svg(
          "g",
          { class: "knob" },
          svg("circle", { class: "reach", cx, cy, r: 17 }),
          svg("circle", { cx, cy, r: 9 }),
          svg("path", { d: `M${cx - 4},${cy} h8 m-3.5,-3.5 l3.5,3.5 l-3.5,3.5` }),
        ),
      );
    });
    edges.forEach((group, index) => {
      focusable(group, describeEdge(machine.edges[index], machine.states));
      group.classList.toggle("unlabelled", !machine.edges[index].labels.length);
      group.prepend(svg("path", { class: "reach", d: group.querySelector(".line").getAttribute("d") }));
    });
    this.element.replaceChildren(...edges, ...states);
    this.bounds = bounds;
    this.mark(selection);
    if (!this.gesture) this.fit();
    if (hadFocus) this.focus(selection);
    this.element.dispatchEvent(new Event("canvas-drawn", { bubbles: true }));
  }

  // Brings the states with these numbers into view.
  reveal(stateNumbers) {
    if (stateNumbers.length) this.fit();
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

  // The view moves only when something would be out of sight, so that states stay where they were put.
  fit(isForced = false) {
    const { bounds, view } = this;
    const { width, height } = this.element.getBoundingClientRect();
    if (!bounds || !width) return;
    const holds = (start, size) => view[start] <= bounds[start] && bounds[start] + bounds[size] <= view[start] + view[size];
    if (!isForced && view && holds("x", "width") && holds("y", "height")) return;
    const scale = Math.max(1, (bounds.width + MARGIN) / width, (bounds.height + MARGIN) / height);
    const isEmpty = !this.element.firstChild;
    const centre = isEmpty ? { x: width / 2 - 80, y: height / 2 - 110 } : { x: bounds.x + bounds.width / 2, y: bounds.y + bounds.height / 2 };
    this.view = { x: centre.x - (width * scale) / 2, y: centre.y - (height * scale) / 2, width: width * scale, height: height * scale };
    this.element.setAttribute("viewBox", Object.values(this.view).join(" "));
  }

  pointOf({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.element.getScreenCTM().inverse());
  }

  stateAt(point) {
    return this.editor.machine.states.findLastIndex((state) => distance(state, point) <= radiusOf(state) + 10);
  }

  press(event) {
    if (event.button || this.gesture) return;
    const part = partOf(event.target);
    const isConnecting = event.shiftKey || Boolean(event.target.closest(".knob"));
    event.preventDefault();
    this.focus(part);
    this.editor.select(part);
    if (part?.kind !== "state") return;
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
    } else if (moved || distance(from, point) > 4) {
      this.gesture.moved = changedState(this.editor.machine, index, { x: snapped(state.x + point.x - from.x), y: snapped(state.y + point.y - from.y) });
      this.draw(this.gesture.moved, this.editor.selection);
    }
  }

  release(event) {
    if (!this.gesture) return;
    const { index, isConnecting, moved } = this.gesture;
    const target = this.stateAt(this.pointOf(event));
    this.endDrag();
    if (moved) this.editor.change(moved);
    else if (isConnecting && target >= 0) this.editor.connect(index, target);
  }

  endDrag() {
    const hasDrawn = this.gesture?.moved || this.gesture?.line;
    this.gesture = null;
    if (hasDrawn) this.draw(this.editor.machine, this.editor.selection);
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
    const { editor } = this;
    const { selection, machine } = editor;
    if (!selection || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter" || event.key === " ") editor.inspector.focus();
    else if (event.key === "Delete" || event.key === "Backspace") editor.removeSelected();
    else if (selection.kind === "state" && ARROWS[event.key]) {
      const [{ x, y }, [right, down]] = [machine.states[selection.index], ARROWS[event.key]];
      editor.change(changedState(machine, selection.index, { x: x + 2 * GRID * right, y: y + 2 * GRID * down }));
    } else return;
    event.preventDefault();
  }
}
