// @ts-check
// What is already on a drawing, and how badly a new arrow would run into it.

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & { width: number, height: number }} Box A box, given by its centre. */
/** @typedef {Point & { radius: number }} Disc */
/** @typedef {{ label: Box, samples: Point[] }} Route An arrow's label, and points along its line. */

const CELL = 64;
const CLEAR_OF_STATE = 16;
const CLEAR_OF_LABEL = 5;
const CLEAR_OF_LINE = 9;
const COSTS = { lineOnState: 400, labelOnState: 200, labelOnLabel: 120, lineOnLabel: 25, lineOnLine: 12 };

/** @type {(column: number, row: number) => number} */
const keyOf = (column, row) => (column << 15) ^ (row & 0x7fff);

/** @type {(a: Point, b: Point, reach: number) => boolean} */
const areWithin = (a, b, reach) => (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < reach ** 2;

/** @type {(box: Box, point: Point, reach: number) => boolean} */
function isNear(box, point, reach) {
  const across = Math.max(0, Math.abs(point.x - box.x) - box.width / 2);
  const down = Math.max(0, Math.abs(point.y - box.y) - box.height / 2);
  return across ** 2 + down ** 2 < reach ** 2;
}

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 4 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

/**
 * Things filed under the squares that they touch, so that a search looks only at its own neighbourhood.
 * @template Thing
 */
class Grid {
  /** @type {Map<number, Thing[]>} */
  #cells = new Map();

  /** @param {Point & Partial<Box>} box @param {number} margin */
  #keys({ x, y, width = 0, height = 0 }, margin) {
    const keys = [];
    for (let column = Math.floor((x - width / 2 - margin) / CELL); column * CELL <= x + width / 2 + margin; column++) {
      for (let row = Math.floor((y - height / 2 - margin) / CELL); row * CELL <= y + height / 2 + margin; row++) {
        keys.push(keyOf(column, row));
      }
    }
    return keys;
  }

  /** @param {Thing} thing @param {Point & Partial<Box>} place @param {number} margin */
  add(thing, place, margin) {
    for (const key of this.#keys(place, margin)) {
      const things = this.#cells.get(key);
      if (things) things.push(thing);
      else this.#cells.set(key, [thing]);
    }
  }

  /** @param {Point} point */
  at({ x, y }) {
    return this.#cells.get(keyOf(Math.floor(x / CELL), Math.floor(y / CELL))) ?? [];
  }

  /** @param {Box} box @param {(thing: Thing) => boolean} test */
  count(box, test) {
    const found = new Set();
    for (const key of this.#keys(box, 0)) {
      for (const thing of this.#cells.get(key) ?? []) if (test(thing)) found.add(thing);
    }
    return found.size;
  }
}

export class Clutter {
  /** @type {Grid<Disc>} */
  #states = new Grid();
  /** @type {Grid<Box>} */
  #labels = new Grid();
  /** @type {Grid<Point>} */
  #lines = new Grid();
  #discs;

  /** @param {Disc[]} discs The states. */
  constructor(discs) {
    this.#discs = discs;
    for (const disc of discs) this.#states.add(disc, disc, disc.radius + CLEAR_OF_STATE);
  }

  /** @param {Route} route */
  add({ label, samples }) {
    this.#labels.add(label, label, CLEAR_OF_LABEL);
    for (const point of samples) this.#lines.add(point, point, CLEAR_OF_LINE);
  }

  /**
   * Gives the cost of a route between the states with two numbers. Counting stops once it reaches `enough`.
   * @param {Route} route @param {number} source @param {number} target @param {number} enough
   */
  cost({ label, samples }, source, target, enough) {
    let cost = COSTS.labelOnState * this.#states.count(label, (disc) => isNear(label, disc, disc.radius + 2));
    cost += COSTS.labelOnLabel * this.#labels.count(label, (other) => overlap(label, other));
    /** @type {Set<Disc | Box>} */
    const met = new Set([this.#discs[source], this.#discs[target]]);
    for (const point of samples) {
      if (cost >= enough) return cost;
      for (const disc of this.#states.at(point)) {
        if (!areWithin(point, disc, disc.radius + CLEAR_OF_STATE) || met.has(disc)) continue;
        met.add(disc);
        cost += COSTS.lineOnState;
      }
      for (const other of this.#labels.at(point)) {
        if (!isNear(other, point, CLEAR_OF_LABEL) || met.has(other)) continue;
        met.add(other);
        cost += COSTS.lineOnLabel;
      }
    }
    if (cost >= enough) return cost;
    cost += COSTS.lineOnLabel * Math.min(3, this.#lines.count(label, (point) => isNear(label, point, CLEAR_OF_LABEL)));
    // Lines may cross, but should not run along each other for a third of their way.
    const shared = samples.filter((point) => this.#lines.at(point).some((other) => areWithin(point, other, CLEAR_OF_LINE))).length;
    const ninths = (9 * shared) / samples.length;
    return ninths > 2 ? cost + COSTS.lineOnLine * ninths : cost;
  }
}
