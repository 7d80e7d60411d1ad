// Steering the board by pointer, wheel and keys.

import { USUAL_LEVEL } from './camera.js';
import { byId, spell } from './dom.js';

/** @import { Board } from './board.js' */
/** @import { Vector } from './types.js' */
/** @typedef {(position: Vector | null) => void} Select */
/** @typedef {{x: number, y: number}} Pixel */

// A pointer that moves fewer pixels than this is clicking.
const CLICK_SLACK = 4;
// So much of a wheel's turn, or so large a change in a pinch's width, is one level.
const WHEEL_STEP = 80;
const PINCH_STEP = 1.5;
// An arrow key moves this share of the view.
const KEY_SHARE = 1 / 8;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/**
 * steer calls moved after each change to the camera, and select with a position that is chosen.
 * @param {Board} board
 * @param {{moved: () => void, select: Select}} actions
 */
export function steer(board, { moved, select }) {
  const { camera } = board.state;
  /** @type {Record<string, () => void>} */
  const commands = {
    'zoom-in': () => camera.zoom(1),
    'zoom-out': () => camera.zoom(-1),
    home: () => camera.place([0, 0], USUAL_LEVEL),
    all: () => camera.place([0, 0], -Infinity),
  };
  /** @param {string} name */
  const run = (name) => {
    commands[name]();
    moved();
  };
  for (const name of Object.keys(commands)) byId(name).addEventListener('click', () => run(name));
  followPointers(board, moved, select);
  followWheel(board, moved);
  followKeys(board, moved, select, run);
}

/**
 * @param {Board} board
 * @param {() => void} moved
 * @param {Select} select
 */
function followPointers(board, moved, select) {
  const { canvas, state } = board;
  /** @type {Map<number, Pixel>} */
  const pressed = new Map(); // the last pixel of each pointer that is down
  /** @type {(a: Pixel, b: Pixel) => number} */
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  let dragged = false;
  let pinchWidth = 0;

  function pinch() {
    const [a, b] = pressed.values();
    pinchWidth ||= distance(a, b);
    const steps = Math.trunc(Math.log(distance(a, b) / pinchWidth) / Math.log(PINCH_STEP));
    if (!Number.isFinite(steps) || steps === 0) return;
    pinchWidth = distance(a, b);
    state.camera.zoom(steps, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  }

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, board.pixelOf(event));
    dragged = pressed.size > 1;
    pinchWidth = 0;
  });
  canvas.addEventListener('pointermove', (event) => {
    const at = board.pixelOf(event);
    const under = board.positionAt(at);
    byId('pointer').textContent = under ? spell(under) : '';
    const last = pressed.get(event.pointerId);
    if (!last || (!dragged && distance(at, last) < CLICK_SLACK)) return;
    dragged = true;
    canvas.classList.add('dragged');
    pressed.set(event.pointerId, at);
    if (pressed.size > 1) pinch();
    else state.camera.pan(last.x - at.x, last.y - at.y);
    moved();
  });
  canvas.addEventListener('pointerup', (event) => {
    const under = board.positionAt(board.pixelOf(event));
    if (pressed.has(event.pointerId) && !dragged && under) select(under);
  });
  canvas.addEventListener('lostpointercapture', (event) => {
    pressed.delete(event.pointerId);
    canvas.classList.remove('dragged');
  });
  canvas.addEventListener('pointerleave', () => byId('pointer').replaceChildren());
}

/**
 * @param {Board} board
 * @param {() => void} moved
 */
function followWheel(board, moved) {
  let turned = 0;
  board.canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pinchGain = event.ctrlKey ? 5 : 1; // a touchpad's pinch comes as a slow wheel
    turned -= event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? pinchGain * event.deltaY : Math.sign(event.deltaY) * WHEEL_STEP;
    if (Math.abs(turned) < WHEEL_STEP) return;
    board.state.camera.zoom(Math.sign(turned), board.pixelOf(event));
    turned = 0;
    moved();
  }, { passive: false });
}

/**
 * @param {Board} board
 * @param {() => void} moved
 * @param {Select} select
 * @param {(name: string) => void} run
 */
function followKeys(board, moved, select, run) {
  const { state } = board;
  const { camera } = state;
  /** @type {Record<string, string>} */
  const commandKeys = { '+': 'zoom-in', '=': 'zoom-in', '-': 'zoom-out', Home: 'home', End: 'all' };
  const middle = () => [camera.x, camera.y].map((axis) => Math.min(axis.cellAt(axis.pixels / 2), axis.cells - 1));

  /** @param {number[]} cell */
  function choose(cell) {
    const position = state.plane.positionOf(cell);
    if (position) select(position);
  }

  board.canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey) {
      const [x, y] = state.plane.cellOf(state.selected) ?? middle();
      choose([x + arrow[0], y + arrow[1]]);
    } else if (arrow) {
      camera.pan(arrow[0] * KEY_SHARE * camera.x.pixels, arrow[1] * KEY_SHARE * camera.y.pixels);
      moved();
    } else if (event.key === 'Enter' || event.key === ' ') {
      choose(middle());
    } else if (event.key === 'Escape') {
      select(null);
    } else if (commandKeys[event.key]) {
      run(commandKeys[event.key]);
    } else {
      return;
    }
    event.preventDefault();
  });
}
