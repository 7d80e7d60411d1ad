// The sectors of a solved game, outlined over the cells.

import { FONT } from './axes.js';

/** @import { Camera } from './camera.js' */
/** @import { Side } from './types.js' */

const BORDER = '#c81428';
// A sector with fewer pixels in view has no room for its number.
const LEAST_AREA = 1500;

/**
 * depthIn returns how far inside the side A·x + B·y ≥ C a pixel lies. The large
 * terms cancel exactly, before anything is rounded.
 * @param {Side} side
 * @param {Camera} camera
 * @returns {(pixel: number[]) => number}
 */
function depthIn({ A, B, C }, { x, y }) {
  const atCorner = Number(BigInt(A) * BigInt(x.whole) + BigInt(B) * BigInt(y.whole) - BigInt(C));
  // A position is the middle of its cell, and the border runs half way to the first that is outside.
  return ([right, up]) => atCorner + A * (x.part + right / x.cell - 0.5) + B * (y.part + up / y.cell - 0.5) + 0.5;
}

/**
 * clip returns the part of a convex polygon where depth is not negative.
 * @param {number[][]} polygon
 * @param {(pixel: number[]) => number} depth
 */
function clip(polygon, depth) {
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const kept = depth(from) >= 0 ? [from] : [];
    if (depth(from) >= 0 === depth(to) >= 0) return kept;
    const share = depth(from) / (depth(from) - depth(to));
    return [...kept, from.map((start, axis) => start + share * (to[axis] - start))];
  });
}

/** @param {number[][]} polygon */
function areaOf(polygon) {
  /** @type {(corner: number[], i: number) => number} */
  const cross = ([x, y], i) => x * polygon[(i + 1) % polygon.length][1] - y * polygon[(i + 1) % polygon.length][0];
  return polygon.map(cross).reduce((sum, term) => sum + term, 0) / 2;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} number
 * @param {number} x
 * @param {number} y
 */
function drawNumber(context, number, x, y) {
  context.beginPath();
  context.arc(x, y, 11, 0, 2 * Math.PI);
  context.fillStyle = '#fff';
  context.fill();
  context.stroke();
  Object.assign(context, { fillStyle: BORDER, font: FONT, textAlign: 'center', textBaseline: 'middle' });
  context.fillText(`${number}`, x, y + 1);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Camera} camera
 * @param {Side[][]} sectors
 */
export function drawSectors(context, camera, sectors) {
  const height = camera.y.pixels;
  // The polygon reaches past the view, so that only borders show.
  const spare = 3;
  const right = camera.x.extent + spare;
  const top = camera.y.extent + spare;
  const view = [[-spare, -spare], [right, -spare], [right, top], [-spare, top]];
  Object.assign(context, { strokeStyle: BORDER, lineWidth: 1.25 });
  sectors.forEach((sides, i) => {
    const polygon = sides.reduce((part, side) => clip(part, depthIn(side, camera)), view);
    context.beginPath();
    for (const [x, y] of polygon) context.lineTo(x, height - y);
    context.closePath();
    context.stroke();
    /** @param {number} axis */
    const middle = (axis) => polygon.reduce((sum, point) => sum + point[axis], 0) / polygon.length;
    if (areaOf(polygon) >= LEAST_AREA) drawNumber(context, i + 1, middle(0), height - middle(1));
  });
}
