// The board paints the last tile where the camera now sees it, and the marks on top.

import { FONT, INK, MARGIN, drawAxes } from './axes.js';
import { drawSectors } from './sectors.js';

/** @import { State, Tile } from './types.js' */

const UNDRAWN = '#f1efe9';
const SELECTED = '#d55e00';
const WINS = '#009e73';
// The least sides of a cell, in pixels, that has lines around it, a number in it, and arrows from it.
const RULED_CELL = 12;
const NUMBERED_CELL = 16;
const ARROWED_CELL = 6;
// With more options than this, only the winning ones get arrows.
const MOST_ARROWS = 24;

export class Board {
  #frame = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {State} state
   */
  constructor(canvas, state) {
    this.canvas = canvas;
    const context = canvas.getContext('2d');
    if (!context) throw new Error('this browser cannot draw on a canvas');
    this.context = context;
    this.state = state;
  }

  // fit gives the camera the room that the margins leave.
  fit() {
    const { clientWidth, clientHeight } = this.canvas;
    const least = 16;
    this.state.camera.resize(Math.max(least, clientWidth - MARGIN.left - MARGIN.right), Math.max(least, clientHeight - MARGIN.top - MARGIN.bottom));
  }

  /**
   * pixelOf returns where a pointer is, from the bottom left of the cells.
   * @param {MouseEvent} event
   */
  pixelOf(event) {
    const box = this.canvas.getBoundingClientRect();
    return { x: event.clientX - box.left - MARGIN.left, y: this.state.camera.y.pixels - (event.clientY - box.top - MARGIN.top) };
  }

  /**
   * positionAt returns null in the margins.
   * @param {{x: number, y: number}} pixel
   */
  positionAt({ x, y }) {
    const { camera, plane } = this.state;
    if (x < 0 || y < 0 || x >= camera.x.pixels || y >= camera.y.pixels) return null;
    return plane.positionOf([camera.x.cellAt(x), camera.y.cellAt(y)]);
  }

  paintSoon() {
    this.#frame ||= requestAnimationFrame(() => this.paint());
  }

  paint() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { canvas, context } = this;
    const { camera, plane, tile, result } = this.state;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio); // which also clears it
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.translate(MARGIN.left, MARGIN.top);
    context.save();
    context.rect(0, camera.y.pixels, camera.x.extent, -camera.y.extent);
    context.clip();
    context.fillStyle = UNDRAWN;
    context.fill();
    if (tile) this.#drawTile(tile);
    if (result?.sectors && result.sectors.length > 1) drawSectors(context, camera, result.sectors);
    this.#drawDifference(plane.cellOf(tile?.difference));
    this.#drawSelection();
    context.restore();
    drawAxes(context, camera, plane);
  }

  /**
   * boxOf returns the left, top, width and height of some cells.
   * @param {number[]} cell
   * @returns {[number, number, number, number]}
   */
  #boxOf([x, y], columns = 1, rows = 1) {
    const { camera } = this.state;
    const left = Math.round(camera.x.pixelOf(x));
    const top = camera.y.pixels - Math.round(camera.y.pixelOf(y + rows));
    return [left, top, columns * camera.x.cell, rows * camera.y.cell];
  }

  /**
   * @param {number[]} cell
   * @returns {[number, number]}
   */
  #middleOf(cell) {
    const [left, top, width, height] = this.#boxOf(cell);
    return [left + width / 2, top + height / 2];
  }

  get #side() {
    return this.state.camera.y.cell;
  }

  /** @param {Tile} tile */
  #drawTile(tile) {
    const { context } = this;
    const { x, y } = tile.view;
    context.imageSmoothingEnabled = x.scale > 1 || this.state.camera.x.cell < 1;
    context.drawImage(tile.image, ...this.#boxOf([x.from, y.from], tile.columns * x.scale, tile.rows * y.scale));
    if (this.#side >= RULED_CELL) this.#drawRules();
    if (this.#side >= NUMBERED_CELL) this.#drawValues(tile);
  }

  #drawRules() {
    const { context } = this;
    const { x, y } = this.state.camera;
    const [left, top] = this.#boxOf([x.whole, y.whole]);
    context.fillStyle = '#80808030';
    for (let at = left; at < x.pixels; at += x.cell) context.fillRect(at, 0, 1, y.pixels);
    for (let at = top; at > 0; at -= y.cell) context.fillRect(0, at, x.pixels, 1);
  }

  /** @param {Tile} tile */
  #drawValues({ values, columns, rows, pixels, view }) {
    const { context } = this;
    Object.assign(context, { font: FONT.replace(/^\d+/, `${Math.round(this.#side * 0.3 + 6)}`), textAlign: 'center', textBaseline: 'middle' });
    values?.forEach((value, i) => {
      const column = i % columns;
      const row = Math.floor(i / columns);
      const cell = [view.x.from + column, view.y.from + row];
      const green = pixels.data[4 * ((rows - 1 - row) * columns + column) + 1];
      const [x, y] = this.#middleOf(cell);
      context.fillStyle = green < 130 ? '#fff' : INK;
      if (value >= 0) context.fillText(`${value}`, x + 0.5, y + 1.5, this.#side - 2);
    });
  }

  /** @param {number[] | null} cell */
  #drawDifference(cell) {
    if (!cell) return;
    const { context } = this;
    const inside = this.#side >= NUMBERED_CELL;
    Object.assign(context, { strokeStyle: INK, lineWidth: inside ? 2 : 1 });
    context.beginPath();
    context.arc(...this.#middleOf(cell), inside ? this.#side / 2 - 4 : Math.max(18, 4 * this.#side), 0, 2 * Math.PI);
    context.stroke();
  }

  /**
   * strokeCased draws a path so that it shows against every colour.
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} width
   */
  #strokeCased(path, colour, width) {
    Object.assign(this.context, { strokeStyle: '#ffffffd0', lineWidth: width + 2, lineJoin: 'round', lineCap: 'round' });
    this.context.stroke(path);
    Object.assign(this.context, { strokeStyle: colour, lineWidth: width });
    this.context.stroke(path);
  }

  #drawSelection() {
    const { plane, selected, analysis } = this.state;
    const cell = plane.cellOf(selected);
    if (!cell) return;
    const options = this.#side >= ARROWED_CELL && analysis ? analysis.games.flatMap((game) => game.options) : [];
    for (const { to, value } of options.toReversed()) {
      const target = plane.cellOf(to);
      if (target && (value === 0 || options.length <= MOST_ARROWS)) this.#drawArrow(cell, target, value === 0);
    }
    const [x, y] = this.#middleOf(cell);
    const width = Math.max(9, this.state.camera.x.cell);
    const height = Math.max(9, this.#side);
    const outline = new Path2D();
    outline.rect(x - width / 2, y - height / 2, width, height);
    this.#strokeCased(outline, SELECTED, 2);
  }

  /**
   * @param {number[]} from
   * @param {number[]} to
   * @param {boolean} wins
   */
  #drawArrow(from, to, wins) {
    const [endX, endY] = this.#middleOf(to);
    const [startX, startY] = this.#middleOf(from);
    const back = Math.atan2(startY - endY, startX - endX);
    // It stops short of both middles, which may hold a number.
    const gap = this.#side >= NUMBERED_CELL ? 0.3 * this.#side : 0;
    const [shortX, shortY] = [gap * Math.cos(back), gap * Math.sin(back)];
    const [x, y] = [endX + shortX, endY + shortY];
    const barb = Math.min(9, this.#side / 2 + 2);
    const arrow = new Path2D(`M${startX - 1.5 * shortX} ${startY - 1.5 * shortY}L${x} ${y}`);
    for (const turn of [-0.45, 0.45]) {
      arrow.moveTo(x, y);
      arrow.lineTo(x + barb * Math.cos(back + turn), y + barb * Math.sin(back + turn));
    }
    this.#strokeCased(arrow, wins ? WINS : SELECTED, wins ? 2.5 : 1);
  }
}
