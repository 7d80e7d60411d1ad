// The state of the page, and what follows from each change to it.

import { forget, readAddress, remember, rewrite } from './address.js';
import { Line } from './api.js';
import { Board } from './board.js';
import { Camera, USUAL_LEVEL } from './camera.js';
import { byId, complain } from './dom.js';
import { Editor } from './editor.js';
import { showAnalysis } from './inspector.js';
import { showLegend } from './legend.js';
import { Plane } from './plane.js';
import { steer } from './steering.js';
import { Theorem } from './theorem.js';

// While the view moves, a tile is asked for this often, in milliseconds.
const TILE_PACE = 150;

const state = {
  question: null, // the last that could be read
  plane: null,
  camera: new Camera(),
  tile: null,
  selected: null, // a position
  analysis: null, // of that position
  result: null, // of Solve or Prove
};
const lines = { question: new Line(), tile: new Line(), position: new Line(), figure: new Line() };
const board = new Board(byId('board'), state);
const editor = new Editor(ask);
const theorem = new Theorem(state, { found, jump, wrap: (wrap) => changePlane({ wrap }) });

let tileTimer = 0;
let lastAsked = -Infinity;

// redraw paints what there is at once, and asks for the tile of the present view.
function redraw() {
  if (!state.plane) return;
  board.paintSoon();
  board.canvas.ariaBusy = true;
  tileTimer ||= setTimeout(fetchTile, lastAsked + TILE_PACE - performance.now());
}

async function fetchTile() {
  tileTimer = 0;
  lastAsked = performance.now();
  const view = state.plane.view(state.camera);
  try {
    const tile = await lines.tile.tile({ question: state.question, ...view.request });
    state.tile = { ...tile, view, question: state.question };
    byId('message').textContent = '';
    showLegend(tile);
    showFigureCommand();
    board.paint();
  } catch (error) {
    if (error.name === 'AbortError') return;
    complain('message', error);
    // Another game's picture must not pass for this one's.
    if (state.tile?.question !== state.question) dropTile();
  }
  board.canvas.ariaBusy = tileTimer !== 0;
}

function dropTile() {
  lines.tile.hangUp();
  state.tile = null;
  showLegend({ keys: [] });
  showFigureCommand();
  board.paintSoon();
}

function moved() {
  if (!state.plane) return;
  redraw();
  remember(state);
}

function setPlane(plane) {
  const focused = document.activeElement.closest('#plane [id]')?.id;
  if (plane.heaps !== state.plane?.heaps || plane.wrap !== state.plane.wrap) dropTile();
  lines.tile.hangUp();
  if (state.tile) state.tile.question = null; // it stays only until the next comes
  state.plane = plane;
  state.camera.setWrap(plane.wrap);
  byId('plane').replaceChildren(...plane.controls(changePlane));
  byId(focused)?.focus();
  byId('target').placeholder = plane.wrap ? '10^12' : plane.positionOf([1000, 250]).join(', ');
}

// changePlane keeps the same heap sizes in view when rows change their length.
function changePlane(changes) {
  const { camera } = state;
  const first = state.plane.positionOf([0, camera.y.whole]);
  setPlane(state.plane.with(changes));
  if (state.plane.wrap) camera.place([0, state.plane.cellOf(first)[1]], camera.level);
  moved();
}

// take makes a question the state's, if it can be read. If not, all stays as it was.
async function take(question, plane = state.plane ?? {}) {
  let description;
  try {
    description = await lines.question.json('describe', question);
  } catch (error) {
    complain('game-error', error);
    return false;
  }
  byId('game-error').textContent = '';
  document.title = `${question.games.join(' and ').slice(0, 80)} – pequiv`;
  state.question = question;
  state.result = description.result;
  if (description.heaps !== state.plane?.heaps) {
    state.selected = null;
    state.camera.place([0, 0], USUAL_LEVEL + (description.heaps === 1 ? 2 : 0));
  }
  setPlane(new Plane(description.heaps, plane));
  editor.show(description);
  theorem.show();
  return true;
}

async function ask(question) {
  const taken = await take(question);
  if (taken) {
    moved();
    inspect(state.selected);
  }
  return taken;
}

// inspect shows the position that a text or a list of heaps names, or none for null. It says whether it could.
async function inspect(at) {
  lines.position.hangUp();
  state.analysis = null;
  try {
    if (at !== null) state.analysis = await lines.position.json('position', { question: state.question, at: String(at) });
  } catch (error) {
    if (error.name === 'AbortError') return false;
    complain('message', error);
  }
  state.selected = state.analysis?.position ?? null;
  showAnalysis(state.analysis, state.question.grundy, select);
  board.paintSoon();
  return state.analysis !== null;
}

// reveal turns to the plane of the selected position, and brings it into view.
function reveal(level) {
  const { camera, selected } = state;
  if (!state.plane.cellOf(selected)) setPlane(state.plane.with({ fixed: selected }));
  else if (level === undefined && (camera.level < 0 || camera.shows(state.plane.cellOf(selected)))) return;
  camera.centre(state.plane.cellOf(selected), level);
  redraw();
}

async function select(position) {
  byId('message').textContent = '';
  state.selected = position; // at once, so that keys can move on from it
  board.paintSoon();
  if (await inspect(position)) reveal();
  remember(state);
}

async function jump(at) {
  if (!(await inspect(at))) return;
  reveal(Math.max(state.camera.level, USUAL_LEVEL + 2));
  remember(state);
}

function found(result) {
  state.result = result;
  theorem.show();
  redraw();
}

const figureName = () => `figure.${byId('format').value}`;

function showFigureCommand() {
  byId('figure').disabled = !state.tile;
  byId('figure-command').textContent = state.tile ? `${state.tile.command} ${figureName()}` : '';
}

function downloadFigure() {
  const request = { question: state.question, ...state.tile.view.request, format: byId('format').value };
  lines.figure.download('figure', request, figureName()).catch((error) => complain('message', error));
}

// restore takes up what the address holds, or else the question of the command line.
async function restore(opening) {
  forget();
  const saved = readAddress();
  const question = saved?.question ?? opening;
  editor.fill(question);
  if (!(await take(question, saved?.plane))) {
    board.canvas.ariaBusy = false;
    return;
  }
  if (saved) state.camera.place(saved.from, saved.level);
  state.selected = saved?.at ?? null;
  rewrite(state);
  redraw();
  inspect(state.selected);
}

async function start() {
  board.fit();
  const { question, corpus } = await lines.question.json('opening', {});
  editor.offer(corpus);
  steer(board, { moved, select });
  byId('jump').addEventListener('submit', (event) => {
    event.preventDefault();
    if (state.plane) jump(byId('target').value);
  });
  byId('format').addEventListener('change', showFigureCommand);
  byId('figure').addEventListener('click', downloadFigure);
  addEventListener('popstate', () => restore(question));
  new ResizeObserver(() => {
    board.fit();
    redraw();
  }).observe(board.canvas);
  await restore(question);
}

start().catch((error) => complain('message', error));
