// Requests to pequiv. Aborting one cancels its work there.

/** @import { Analysis, Description, Opening, Picture, Question, Result, ViewRequest } from './types.js' */

/**
 * @param {string} name
 * @param {object} body
 * @param {AbortSignal} signal
 */
async function post(name, body, signal) {
  let response;
  try {
    response = await fetch(`api/${name}`, { method: 'POST', body: JSON.stringify(body), signal });
  } catch (error) {
    throw signal.aborted ? error : new Error('pequiv does not answer; start `pequiv explore` again');
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @param {Response} response */
const asJSON = (response) => response.json();

/** A Line has one request under way at most: a new one calls off the last. */
export class Line {
  #controller = new AbortController();

  hangUp() {
    this.#controller.abort();
  }

  /**
   * call returns what read makes of the response, unless a later call has overtaken it.
   * @template T
   * @param {string} name
   * @param {object} body
   * @param {(response: Response) => Promise<T>} read
   */
  async #call(name, body, read) {
    this.hangUp();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    try {
      return await read(await post(name, body, signal));
    } finally {
      signal.throwIfAborted();
    }
  }

  /** @returns {Promise<Opening>} */
  opening() {
    return this.#call('opening', {}, asJSON);
  }

  /**
   * @param {Question} question
   * @returns {Promise<Description>}
   */
  describe(question) {
    return this.#call('describe', question, asJSON);
  }

  /**
   * @param {Question} question
   * @param {string} at
   * @returns {Promise<Analysis>}
   */
  analyse(question, at) {
    return this.#call('position', { question, at }, asJSON);
  }

  /**
   * theorem returns all of the statement of a solved game.
   * @param {Question} question
   * @param {boolean} latex
   * @returns {Promise<string>}
   */
  theorem(question, latex) {
    return this.#call('theorem', { question, latex }, asJSON);
  }

  /**
   * @param {Question} question
   * @param {ViewRequest} view
   * @returns {Promise<Picture>}
   */
  picture(question, view) {
    return this.#call('picture', { question, ...view }, async (response) => {
      const form = await response.formData();
      const tile = JSON.parse(String(form.get('tile')));
      const bytes = await new Response(form.get('pixels')).arrayBuffer();
      const pixels = new ImageData(new Uint8ClampedArray(bytes), tile.columns, tile.rows);
      const image = new OffscreenCanvas(tile.columns, tile.rows);
      image.getContext('2d')?.putImageData(pixels, 0, 0);
      return { ...tile, pixels, image };
    });
  }

  /**
   * @param {Question} question
   * @param {(progress: string) => void} onProgress
   * @returns {Promise<Result>}
   */
  search(question, onProgress) {
    return this.#call('settle', question, async (response) => {
      const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
      let unread = '';
      for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
        const lines = (unread + chunk.value).split('\n');
        unread = lines.pop() ?? '';
        for (const report of lines.map((line) => JSON.parse(line))) {
          if (report.error) throw new Error(report.error);
          if (report.result) return report.result;
          onProgress(report.progress ?? '');
        }
      }
      throw new Error('pequiv ended before the search did');
    });
  }

  /**
   * @param {string} name
   * @param {object} body
   * @param {string} fileName
   */
  async download(name, body, fileName) {
    const file = await this.#call(name, body, (response) => response.blob());
    const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: fileName });
    link.click();
    const timeToSave = 60_000;
    setTimeout(() => URL.revokeObjectURL(link.href), timeToSave);
  }
}
