// The panel that solves one game, or compares two, for all positions.

import { Line } from './api.js';
import { byId, complain } from './dom.js';
import { WIDEST_WRAP } from './plane.js';

export class Theorem {
  #line = new Line();
  #clock = 0;

  // found is called with a new result, jump with a position, and wrap with a length of rows.
  constructor(state, { found, jump, wrap }) {
    this.state = state;
    this.found = found;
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
      wrap(Math.ceil(leastRow / state.result.period) * state.result.period);
    });
    byId('certificate').addEventListener('click', () => {
      this.#line.download('certificate', state.question, 'certificate.zip').catch((error) => complain('verdict', error));
    });
  }

  async #search() {
    this.state.result = null;
    this.#render(true);
    byId('cancel').focus();
    const start = performance.now();
    this.#clock = setInterval(() => {
      byId('clock').textContent = `${((performance.now() - start) / 1000).toFixed(1)} s`;
    }, 100);
    try {
      this.found(await this.#line.search(this.state.question, (progress) => {
        byId('verdict').textContent = progress;
      }));
      byId('search-command').scrollIntoView({ block: 'nearest' });
    } catch (error) {
      if (error.name === 'AbortError') return;
      this.show();
      complain('verdict', error);
    }
  }

  // show calls off any search, and shows the state's result.
  show() {
    this.#line.hangUp();
    this.#render(false);
  }

  #render(searching) {
    const { question, result } = this.state;
    const pair = question.games.length === 2 || Boolean(question.formula);
    const wasOnCancel = document.activeElement === byId('cancel');
    const shown = {
      solve: !searching && !pair,
      prove: !searching && pair,
      difference: !searching && pair && (!result || result.position),
      cancel: searching,
      progress: searching,
      certificate: result?.certified,
      align: result?.period > 0 && result.period <= WIDEST_WRAP,
    };
    for (const [id, visible] of Object.entries(shown)) byId(id).hidden = !visible;
    if (wasOnCancel && !searching) byId(pair ? 'prove' : 'solve').focus();
    clearInterval(this.#clock);
    byId('clock').textContent = '';
    byId('verdict').textContent = result?.summary ?? '';
    byId('statement').textContent = result?.statement ?? '';
    byId('statement').classList.toggle('table', result?.method === 'automaton' && !result.formula);
    byId('search-command').textContent = result?.command ?? '';
  }
}
