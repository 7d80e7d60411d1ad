// The state of the page, and what follows from each change to it.

import { GALLERY, forget, readAddress, remember, rewrite } from './address.js';
import { Line } from './api.js';
import { Board } from './board.js';
import { Camera, USUAL_LEVEL } from './camera.js';
import { byId, calledOff, complain, find } from './dom.js';
import { Editor } from './editor.js';
import { Figure } from './figure.js';
import { fillGallery } from './gallery.js';
import { showAnalysis } from './inspector.js';
import { showLegend } from './legend.js';
import { Plane, readSlice } from './plane.js';
import { steer } from './steering.js';
import { Theorem } from './theorem.js';

/** @import { Choices } from './plane.js' */
/** @import { Description, Opening, Question, Result, State, Tile, Vector } from './types.js' */

// While the view moves, a tile is asked for this often, in milliseconds.
const TILE_PACE = 150;
const LONGEST_TITLE = 80;

/** @type {State} */
const state = {
  question: { games: [], misere: false, grundy: false },
  plane: new Plane(['x', 'y']),
  camera: new Camera(),
  tile: null,
  selected: null,
  analysis: null,
  result: null,
};
const lines = { question: new Line(), tile: new Line(), position: new Line() };
const board = new Board(find('board', HTMLCanvasElement), state);
const editor = new Editor(ask);
const figure = new Figure();
const theorem = new Theorem(state, { found, jump, wrap: (wrap) => changePlane({ wrap }) });

/** @type {Description | null} */
let described = null; // the state's question, if it has a game
let tileTimer = 0;
let lastAsked = -Infinity;

/** redraw paints what there is at once, and asks for the tile of the present view. */
function redraw() {
  if (!described) return;
  board.paintSoon();
  board.canvas.ariaBusy = 'true';
  figure.outdate();
  tileTimer ||= setTimeout(fetchTile, lastAsked + TILE_PACE - performance.now());
}

async function fetchTile() {
  tileTimer = 0;
  if (!described) return;
  lastAsked = performance.now();
  const view = state.plane.view(state.camera);
  /** @type {Tile | null} */
  let drawn = null;
  try {
    drawn = { ...(await lines.tile.picture(state.question, view.request)), view, question: state.question };
    state.tile = drawn;
    byId('message').textContent = '';
    showLegend(drawn);
    board.paint();
  } catch (error) {
    if (calledOff(error)) return;
    complain('message', error);
    // Another game's picture must not pass for this one's.
    if (state.tile?.question !== state.question) dropTile();
  }
  if (tileTimer !== 0) return; // the view has moved on
  figure.offer(drawn);
  board.canvas.ariaBusy = 'false';
}

function dropTile() {
  lines.tile.hangUp();
  state.tile = null;
  showLegend(null);
  figure.offer(null);
  board.paintSoon();
}

function moved() {
  if (!described) return;
  redraw();
  remember(state);
}

/** @param {Plane} plane */
function setPlane(plane) {
  const focused = document.activeElement?.closest('#plane [id]')?.id;
  if (plane.heaps !== state.plane.heaps || plane.wrap !== state.plane.wrap) dropTile();
  lines.tile.hangUp();
  if (state.tile) state.tile.question = null; // it stays only until the next comes
  state.plane = plane;
  state.camera.setWrap(plane.wrap);
  byId('plane').replaceChildren(...plane.controls(changePlane));
  if (focused) document.getElementById(focused)?.focus();
  find('target', HTMLInputElement).placeholder = plane.wrap ? '10^12' : `${plane.positionOf([1000, 250])?.join(', ')}`;
}

/**
 * changePlane keeps the same heap sizes in view when rows change their length.
 * @param {Choices} changes
 */
function changePlane(changes) {
  const { camera } = state;
  const first = state.plane.positionOf([0, camera.y.whole]);
  setPlane(state.plane.with(changes));
  if (state.plane.wrap) camera.place([0, state.plane.cellOf(first)?.[1] ?? 0], camera.level);
  moved();
}

/** @param {Question} question */
function titleOf({ games }) {
  const text = games.join(' and ');
  return `${text.length > LONGEST_TITLE ? `${text.slice(0, LONGEST_TITLE - 1)}…` : text} – pequiv`;
}

/**
 * take makes a question the state's, if it can be read. If not, all stays as it was.
 * The view stays too, unless the game has other heaps or a vantage of its own.
 * @param {Question} question
 */
async function take(question) {
  let description;
  try {
    description = await lines.question.describe(question);
  } catch (error) {
    complain('game-error', error);
    return false;
  }
  const { heaps, vantage } = description;
  const afresh = heaps.length !== described?.heaps.length || (vantage !== null && described.vantage === null);
  byId('game-error').textContent = '';
  document.title = titleOf(question);
  document.body.classList.remove('browsing');
  described = description;
  state.question = question;
  state.result = description.result;
  editor.show(description);
  theorem.show();
  board.fit();
  setPlane(new Plane(heaps, afresh && vantage ? readSlice(vantage.slice) : state.plane));
  if (afresh) startView(description);
  return true;
}

/** @param {Description} description */
function startView({ heaps, vantage }) {
  state.selected = null;
  state.camera.place([0, 0], vantage?.zoom ?? USUAL_LEVEL + (heaps.length === 1 ? 2 : 0));
}

/** @param {Question} question */
async function ask(question) {
  const taken = await take(question);
  if (taken) {
    moved();
    inspect(state.selected);
  }
  return taken;
}

/**
 * inspect shows a position, or none for null. It returns the position if it could.
 * @param {Vector | string | null} at
 */
async function inspect(at) {
  lines.position.hangUp();
  state.analysis = null;
  let analysis = null;
  try {
    if (at !== null) analysis = await lines.position.analyse(state.question, String(at));
  } catch (error) {
    if (calledOff(error)) return null;
    complain('message', error);
  }
  state.analysis = analysis;
  state.selected = analysis?.position ?? null;
  showAnalysis(analysis, state.question.grundy, select);
  board.paintSoon();
  return state.selected;
}

/**
 * reveal turns to the plane of a position, and brings it into view.
 * @param {Vector} position
 * @param {number} [level]
 */
function reveal(position, level) {
  const { camera } = state;
  const cell = state.plane.cellOf(position);
  if (!cell) setPlane(state.plane.with({ fixed: position }));
  else if (level === undefined && (camera.level < 0 || camera.shows(cell))) return;
  camera.centre(state.plane.cellOf(position) ?? [0, 0], level);
  redraw();
}

/** @param {Vector | null} position */
async function select(position) {
  byId('message').textContent = '';
  state.selected = position; // at once, so that keys can move on from it
  board.paintSoon();
  const shown = await inspect(position);
  if (shown) reveal(shown);
  if (described) remember(state);
}

/** @param {Vector | string} at */
async function jump(at) {
  const position = await inspect(at);
  if (!position) return;
  reveal(position, Math.max(state.camera.level, USUAL_LEVEL + 2));
  remember(state);
}

/** @param {Result} result */
function found(result) {
  state.result = result;
  theorem.show();
  redraw();
}

/** @param {Opening} opening */
function browse(opening) {
  for (const line of Object.values(lines)) line.hangUp();
  described = null;
  state.question = { ...opening.question, games: [], formula: '' };
  state.result = null;
  state.plane = new Plane(['x', 'y']);
  dropTile();
  theorem.show();
  editor.clear(state.question);
  fillGallery(opening);
  document.title = 'pequiv';
  document.body.classList.add('browsing');
}

/**
 * restore takes up what the address holds, or else the question of the command line.
 * @param {Opening} opening
 */
async function restore(opening) {
  forget();
  const saved = readAddress();
  const question = saved?.question ?? opening.question;
  if (location.hash === GALLERY || question.games.length === 0) {
    browse(opening);
    return;
  }
  editor.fill(question);
  if (!(await take(question))) {
    board.canvas.ariaBusy = 'false';
    return;
  }
  if (saved?.view) {
    setPlane(state.plane.with(saved.view.plane));
    state.camera.place(saved.view.from, saved.view.level);
  }
  state.selected = saved?.at ?? null;
  rewrite(state);
  redraw();
  inspect(state.selected);
}

async function start() {
  const opening = await lines.question.opening();
  steer(board, { moved, select });
  byId('jump').addEventListener('submit', (event) => {
    event.preventDefault();
    if (described) jump(find('target', HTMLInputElement).value);
  });
  addEventListener('popstate', () => restore(opening));
  new ResizeObserver(() => {
    board.fit();
    redraw();
  }).observe(board.canvas);
  await restore(opening);
}

start().catch((error) => complain('message', error));
