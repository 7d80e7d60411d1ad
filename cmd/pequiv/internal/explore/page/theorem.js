// The panel that solves one game, or compares two, for all positions, and the theorem under the board.

import { Line } from './api.js';
import { byId, calledOff, complain } from './dom.js';
import { WIDEST_WRAP } from './plane.js';

/** @import { Result, State, Vector } from './types.js' */

export class Theorem {
  #line = new Line();
  #copying = new Line();
  #clock = 0;
  #state;
  #found;

  /**
   * @param {State} state
   * @param {{found: (result: Result) => void, jump: (to: Vector) => void, wrap: (row: number) => void}} actions
   */
  constructor(state, { found, jump, wrap }) {
    this.#state = state;
    this.#found = found;
    for (const id of ['solve', 'prove']) byId(id).addEventListener('click', () => this.#search());
    byId('cancel').addEventListener('click', () => {
      const sofar = byId('verdict').textContent;
      this.show();
      byId('verdict').textContent = `Cancelled. ${sofar}`;
    });
    byId('difference').addEventListener('click', async () => {
      if (!state.result) await this.#search();
      if (state.result?.position) jump(state.result.position);
    });
    byId('align').addEventListener('click', () => {
      const leastRow = 40;
      if (state.result) wrap(Math.ceil(leastRow / state.result.period) * state.result.period);
    });
    byId('certificate').addEventListener('click', () => {
      this.#line.download('certificate', state.question, 'certificate.zip').catch((error) => complain('verdict', error));
    });
    byId('copy-text').addEventListener('click', () => this.#copy(false));
    byId('copy-latex').addEventListener('click', () => this.#copy(true));
    byId('fold').addEventListener('click', () => {
      const folded = byId('statement').toggleAttribute('hidden');
      Object.assign(byId('fold'), { textContent: folded ? 'Show' : 'Hide', ariaExpanded: !folded });
    });
  }

  async #search() {
    this.#state.result = null;
    this.#render(true);
    byId('cancel').focus();
    const start = performance.now();
    this.#clock = setInterval(() => {
      byId('clock').textContent = `${((performance.now() - start) / 1000).toFixed(1)} s`;
    }, 100);
    try {
      this.#found(await this.#line.search(this.#state.question, (progress) => {
        byId('verdict').textContent = progress;
      }));
      byId('verdict').scrollIntoView({ block: 'nearest' });
    } catch (error) {
      if (calledOff(error)) return;
      this.show();
      complain('verdict', error);
    }
  }

  /** @param {boolean} latex */
  async #copy(latex) {
    // Safari lets a page copy only during the click, so the clipboard is given a promise.
    const file = this.#copying.theorem(this.#state.question, latex).then((text) => new Blob([text], { type: 'text/plain' }));
    try {
      await Promise.all([file, navigator.clipboard.write([new ClipboardItem({ 'text/plain': file })])]);
      byId('theorem-note').textContent = `Copied in full, as ${latex ? 'LaTeX' : 'text'}.`;
    } catch (error) {
      complain('theorem-note', error);
    }
  }

  /** show calls off any search, and shows the state's result. */
  show() {
    this.#line.hangUp();
    this.#render(false);
  }

  /** @param {boolean} searching */
  #render(searching) {
    const { result } = this.#state;
    this.#showButtons(searching);
    clearInterval(this.#clock);
    byId('clock').textContent = '';
    byId('verdict').textContent = result?.summary ?? '';
    byId('search-command').textContent = result?.command ?? '';
    byId('theorem').hidden = !result?.statement;
    byId('theorem-note').textContent = result?.abridged ? 'Long lists are cut short here, but a copy is whole.' : '';
    byId('statement').textContent = result?.statement ?? '';
    // A formula is one long line. All else comes in lines and columns.
    byId('statement').classList.toggle('flowing', Boolean(result?.formula));
  }

  /** @param {boolean} searching */
  #showButtons(searching) {
    const { question, result } = this.#state;
    const pair = question.games.length === 2 || Boolean(question.formula);
    const wasOnCancel = document.activeElement === byId('cancel');
    const shown = {
      solve: !searching && !pair,
      prove: !searching && pair,
      difference: !searching && pair && (!result || result.position),
      cancel: searching,
      progress: searching,
      certificate: result?.certified,
      align: result && result.period > 0 && result.period <= WIDEST_WRAP,
    };
    for (const [id, visible] of Object.entries(shown)) byId(id).hidden = !visible;
    if (wasOnCancel && !searching) byId(pair ? 'prove' : 'solve').focus();
  }
}
