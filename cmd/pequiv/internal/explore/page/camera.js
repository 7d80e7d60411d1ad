// The camera says which cells the board shows. Heaps go up to 10^15, where a
// float is a whole number or an eighth, so each edge is a whole number of cells
// and a fraction apart, and only differences are ever scaled to pixels.

export const LARGEST_HEAP = 1e15;

// From level 0 up, a cell is so many pixels wide; whole numbers keep cells equal.
// Each level below that halves it.
const CELL_SIZES = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
export const USUAL_LEVEL = 5;
const LOWEST_LEVEL = -44;

/** @param {number} level */
const cellSize = (level) => (level < 0 ? 2 ** level : CELL_SIZES[level]);

// An Axis maps cells to pixels, counted from the left or from the bottom.
export class Axis {
  whole = 0;
  part = 0;
  cell = 1; // in pixels
  pixels = 1; // in view
  cells = LARGEST_HEAP + 1; // on the board

  /**
   * pixelOf is where a cell begins.
   * @param {number} n
   */
  pixelOf(n) {
    return (n - this.whole - this.part) * this.cell;
  }

  /** @param {number} pixel */
  cellAt(pixel) {
    return this.whole + Math.floor(this.part + pixel / this.cell);
  }

  // extent is how many of the pixels in view are on the board.
  get extent() {
    return Math.min(this.pixels, Math.round(this.pixelOf(this.cells)));
  }

  /** @param {number} cells */
  move(cells) {
    const shift = Math.floor(this.part + cells);
    this.part = this.part + cells - shift;
    this.whole += shift;
  }

  /** @param {number} n */
  place(n) {
    this.whole = n;
    this.part = 0;
  }

  /** @param {number} n */
  centre(n) {
    this.place(n);
    this.move(0.5 - this.pixels / this.cell / 2);
  }

  stayOnBoard() {
    const furthest = Math.ceil(this.cells - this.pixels / this.cell);
    if (this.whole >= furthest) this.place(furthest);
    if (this.whole < 0) this.place(0);
  }

  /** @param {number} n */
  shows(n) {
    return this.pixelOf(n) >= 0 && this.pixelOf(n + 1) <= this.pixels;
  }

  // span returns the cells in view, from a multiple of scale, which is the cells to a pixel of the tile.
  span() {
    const coarse = 2; // where shades are smoothed anyway, a tile needs fewer pixels than the screen
    const perPixel = Math.ceil(1 / this.cell);
    const scale = perPixel > coarse ? coarse * perPixel : perPixel;
    const from = this.whole - (this.whole % scale);
    const wanted = Math.ceil((this.cellAt(this.pixels) + 1 - from) / scale) * scale;
    return { from, scale, size: Math.min(wanted, this.cells - from, LARGEST_HEAP) };
  }
}

export class Camera {
  x = new Axis();
  y = new Axis();
  level = USUAL_LEVEL;
  #wrap = 0;

  /**
   * One heap is wrapped into rows, and a row never shrinks to less than the view.
   * @param {number} wrap
   */
  setWrap(wrap) {
    this.#wrap = wrap;
    this.x.cells = wrap || LARGEST_HEAP + 1;
    this.y.cells = wrap ? Math.ceil((LARGEST_HEAP + 1) / wrap) : LARGEST_HEAP + 1;
    this.#settle();
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    this.x.pixels = width;
    this.y.pixels = height;
    this.#settle();
  }

  #setCells() {
    this.y.cell = cellSize(this.level);
    const rowFits = this.#wrap ? this.x.pixels / this.#wrap : 0;
    const widest = CELL_SIZES.findLast((size) => size <= rowFits) ?? rowFits;
    this.x.cell = Math.max(this.y.cell, Math.min(widest, cellSize(USUAL_LEVEL + 2)));
  }

  #settle() {
    this.#setCells();
    this.x.stayOnBoard();
    this.y.stayOnBoard();
  }

  /** @param {number} level */
  #clamped(level) {
    const wholeBoard = Math.floor(Math.log2(Math.min(this.x.pixels, this.y.pixels) / this.y.cells));
    return Math.min(CELL_SIZES.length - 1, Math.max(level, wholeBoard, LOWEST_LEVEL));
  }

  /**
   * @param {number} right
   * @param {number} up
   */
  pan(right, up) {
    this.x.move(right / this.x.cell);
    this.y.move(up / this.y.cell);
    this.#settle();
  }

  /**
   * zoom keeps the point at a pixel where it is. Without one it keeps the middle, or an axis that is in view.
   * @param {number} steps
   * @param {{x: number, y: number} | null} at
   */
  zoom(steps, at = null) {
    /** @param {Axis} axis */
    const anchor = (axis) => (axis.whole === 0 && axis.part === 0 ? 0 : axis.pixels / 2);
    const { x, y } = at ?? { x: anchor(this.x), y: anchor(this.y) };
    this.x.move(x / this.x.cell);
    this.y.move(y / this.y.cell);
    this.level = this.#clamped(this.level + steps);
    this.#setCells();
    this.pan(-x, -y);
  }

  /**
   * @param {number[]} cell
   * @param {number} level
   */
  place([x, y], level) {
    this.level = this.#clamped(level);
    this.x.place(x);
    this.y.place(y);
    this.#settle();
  }

  /** @param {number[]} cell */
  centre([x, y], level = this.level) {
    this.level = this.#clamped(level);
    this.#setCells();
    this.x.centre(x);
    this.y.centre(y);
    this.#settle();
  }

  /** @param {number[]} cell */
  shows([x, y]) {
    return this.x.shows(x) && this.y.shows(y);
  }
}
