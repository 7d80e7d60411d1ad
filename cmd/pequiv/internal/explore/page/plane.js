// A plane is the part of a game's board that is laid out in cells [x, y]: two
// heaps with the others fixed, or one heap wrapped into rows.

import { LARGEST_HEAP } from './camera.js';
import { element } from './dom.js';

/** @import { Camera } from './camera.js' */
/** @import { Vector, View } from './types.js' */
/** @typedef {{axes?: number[], fixed?: number[], wrap?: number}} Choices of a plane */

const USUAL_WRAP = 50;
export const WIDEST_WRAP = 4096;
// Beyond so many heaps, the list of their pairs would be of no use.
const MOST_AXES = 8;

/** @param {number} n */
export const isHeapSize = (n) => Number.isInteger(n) && n >= 0 && n <= LARGEST_HEAP;

/**
 * readSlice reads a plane as plot's flag has it.
 * @param {string} text
 */
export function readSlice(text) {
  const entries = text.split(',');
  return { axes: [entries.indexOf('x'), entries.indexOf('y')], fixed: entries.map(Number) };
}

export class Plane {
  /**
   * Whatever does not suit the number of heaps gives way to the usual.
   * @param {string[]} names
   * @param {Choices} choices
   */
  constructor(names, { axes = [], fixed = [], wrap = 0 } = {}) {
    const heaps = names.length;
    this.names = names;
    this.heaps = heaps;
    const [x, y] = axes;
    this.axes = isHeapSize(x) && isHeapSize(y) && x < y && y < heaps ? [x, y] : [0, 1];
    this.fixed = Array.from({ length: heaps }, (_, j) => (isHeapSize(fixed[j]) && !this.axes.includes(j) ? fixed[j] : 0));
    this.wrap = 0;
    if (heaps === 1) this.wrap = isHeapSize(wrap) && wrap > 0 && wrap <= WIDEST_WRAP ? wrap : USUAL_WRAP;
  }

  /** @param {Choices} changes */
  with(changes) {
    return new Plane(this.names, { ...this, ...changes });
  }

  /**
   * positionOf returns null for a cell off the board.
   * @param {number[]} cell
   */
  positionOf([x, y]) {
    if (this.wrap && (x < 0 || x >= this.wrap)) return null;
    const position = this.wrap ? [y * this.wrap + x] : this.fixed.with(this.axes[0], x).with(this.axes[1], y);
    return position.every(isHeapSize) ? position : null;
  }

  /**
   * cellOf returns null for a position in another plane.
   * @param {Vector | null | undefined} position
   */
  cellOf(position) {
    if (position?.length !== this.heaps) return null;
    if (this.wrap) {
      const column = position[0] % this.wrap;
      return [column, (position[0] - column) / this.wrap];
    }
    const inPlane = position.every((n, j) => this.axes.includes(j) || n === this.fixed[j]);
    return inPlane ? this.axes.map((j) => position[j]) : null;
  }

  // slice is the plane as plot's flag has it.
  get slice() {
    return this.heaps > 2 ? this.fixed.map(String).with(this.axes[0], 'x').with(this.axes[1], 'y').join() : '';
  }

  get labels() {
    return this.wrap ? ['column; the heap size is row + column', 'row'] : this.axes.map((j) => this.names[j]);
  }

  /**
   * view returns the cells that a camera shows, and the request for them.
   * @param {Camera} camera
   * @returns {View}
   */
  view(camera) {
    const x = camera.x.span();
    const y = camera.y.span();
    if (!this.wrap) {
      return { x, y, request: { from: `${x.from},${y.from}`, window: `${x.size},${y.size}`, slice: this.slice, scaleX: x.scale, scaleY: y.scale } };
    }
    const first = y.from * this.wrap;
    const length = Math.min(y.size * this.wrap, LARGEST_HEAP + 1 - first, LARGEST_HEAP);
    const row = { from: 0, size: this.wrap, scale: x.scale };
    return { x: row, y, request: { from: `${first}`, window: `${length}`, wrap: this.wrap, scaleX: x.scale, scaleY: y.scale } };
  }

  /**
   * controls returns the fields that choose another plane. Each passes its changes to onChange.
   * @param {(changes: Choices) => void} onChange
   */
  controls(onChange) {
    /** @type {(id: string, label: string, value: number, min: number, max: number, changesOf: (n: number) => Choices) => HTMLElement} */
    const field = (id, label, value, min, max, changesOf) => {
      const input = element('input', { id, type: 'number', value: `${value}`, min: `${min}`, max: `${max}`, required: true });
      input.addEventListener('change', () => input.reportValidity() && onChange(changesOf(input.valueAsNumber)));
      return element('label', {}, `${label} `, input);
    };
    if (this.wrap) return [field('wrap', 'Positions to a row', this.wrap, 1, WIDEST_WRAP, (wrap) => ({ wrap }))];
    if (this.heaps === 2) return [];
    const others = [...this.fixed.keys()].filter((j) => !this.axes.includes(j));
    const sizes = others.map((j) => field(`heap${j + 1}`, `${this.names[j]} =`, this.fixed[j], 0, LARGEST_HEAP, (n) => ({ fixed: this.fixed.with(j, n) })));
    return [this.#axesControl(onChange), ...sizes];
  }

  /** @param {(changes: Choices) => void} onChange */
  #axesControl(onChange) {
    const select = element('select', { id: 'axes', ariaLabel: 'The heaps to draw' });
    for (let y = 1; y < Math.min(this.heaps, MOST_AXES); y++) {
      for (let x = 0; x < y; x++) select.append(element('option', { value: `${x},${y}` }, `${this.names[x]} and ${this.names[y]}`));
    }
    select.value = this.axes.join();
    select.addEventListener('change', () => onChange({ axes: select.value.split(',').map(Number) }));
    return select;
  }
}
