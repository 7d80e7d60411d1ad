// The frame of the board, with its ticks.

/** @import { Axis, Camera } from './camera.js' */
/** @import { Plane } from './plane.js' */

export const INK = '#202020';
export const FONT = '13px Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, serif';
const TICK = 5;
const DIGIT_WIDTH = 8;
// Up to so many digits, a number is written in full.
const LONGEST_NUMBER = 7;

// The margins are fixed, so that the cells stay put as their numbers grow.
export const MARGIN = { left: 72, right: 18, top: 26, bottom: 44 };

/** @param {string} n */
const raised = (n) => String(n).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);

/**
 * brief writes a long round number as 2.5×10⁹.
 * @param {number} n
 */
function brief(n) {
  if (String(n).length <= LONGEST_NUMBER) return String(n);
  const [digits, exponent] = n.toExponential().split('e+');
  const short = `${digits === '1' ? '' : `${digits}×`}10${raised(exponent)}`;
  return short.length < String(n).length ? short : String(n);
}

/**
 * roundStep is the least of 1, 2, 5, 10, … that is at least so much.
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return [1, 2, 5].map((digit) => digit * power).find((step) => step >= least) ?? 10 * power;
}

/**
 * ticksOf numbers an axis, whose cells count unit each. Long numbers are
 * written as what they add to a round base.
 * @param {Axis} axis
 * @param {number} gap
 * @param {number} unit
 */
function ticksOf(axis, gap, unit) {
  const step = roundStep(gap / axis.cell);
  const cells = [];
  for (let n = Math.ceil(axis.whole / step) * step; n < axis.cells && axis.pixelOf(n + 0.5) <= axis.pixels; n += step) {
    if (axis.pixelOf(n) + axis.cell / 2 >= 0) cells.push(n);
  }
  const long = cells.some((n) => brief(n * unit).length > LONGEST_NUMBER + 1);
  const round = 10 ** String(step * unit * cells.length).length;
  const base = long ? cells[0] * unit - ((cells[0] * unit) % round) : 0;
  /** @param {number} n */
  const text = (n) => (base ? `+${brief(n * unit - base)}` : brief(n * unit));
  return { base, ticks: cells.map((n) => ({ pixel: axis.pixelOf(n) + axis.cell / 2, text: text(n) })) };
}

/**
 * @param {string} label
 * @param {number} base
 */
const labelled = (label, base) => (base ? `${label}:  ${brief(base)} + …` : label);

/**
 * drawAxes takes a context whose origin is the top left of the cells.
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Plane} plane
 */
export function drawAxes(context, camera, plane) {
  const width = camera.x.extent;
  const height = camera.y.pixels;
  const top = height - camera.y.extent;
  const across = ticksOf(camera.x, DIGIT_WIDTH * (Math.min(LONGEST_NUMBER, String(camera.x.cellAt(width)).length) + 4), 1);
  const upwards = ticksOf(camera.y, 50, plane.wrap || 1);
  Object.assign(context, { font: FONT, fillStyle: INK, strokeStyle: INK, lineWidth: 1, textBaseline: 'middle', textAlign: 'center' });
  context.strokeRect(-0.5, top - 0.5, width + 1, height - top + 1);
  for (const { pixel, text } of across.ticks) {
    context.fillRect(Math.floor(pixel), height, 1, TICK);
    context.fillText(text, pixel, height + TICK + 10);
  }
  context.fillText(labelled(plane.labels[0], across.base), width / 2, height + TICK + 28);
  context.textAlign = 'right';
  for (const { pixel, text } of upwards.ticks) {
    context.fillRect(-TICK, Math.floor(height - pixel), TICK, 1);
    context.fillText(text, -TICK - 3, height - pixel, MARGIN.left - 2 * TICK);
  }
  const name = labelled(plane.labels[1], upwards.base);
  context.fillText(name, Math.max(-TICK - 3, context.measureText(name).width + 16 - MARGIN.left), top - MARGIN.top / 2 - 1);
}
