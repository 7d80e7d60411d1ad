// Requests to pequiv. Aborting one cancels its work there.

async function post(name, body, signal) {
  let response;
  try {
    response = await fetch(`api/${name}`, { method: 'POST', body: JSON.stringify(body), signal });
  } catch (error) {
    throw signal?.aborted ? error : new Error('pequiv does not answer; start `pequiv explore` again');
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

// A Line has one request under way at most: a new one calls off the last.
export class Line {
  #controller = null;

  hangUp() {
    this.#controller?.abort();
  }

  // call returns what read makes of the response, unless a later call has overtaken it.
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

  json(name, body) {
    return this.#call(name, body, (response) => response.json());
  }

  // tile returns the picture of a view, with its pixels as an image.
  tile(view) {
    return this.#call('picture', view, async (response) => {
      const form = await response.formData();
      const tile = JSON.parse(form.get('tile'));
      const pixels = new Uint8ClampedArray(await form.get('pixels').arrayBuffer());
      tile.pixels = new ImageData(pixels, tile.columns, tile.rows);
      tile.image = new OffscreenCanvas(tile.columns, tile.rows);
      tile.image.getContext('2d').putImageData(tile.pixels, 0, 0);
      return tile;
    });
  }

  // search passes on each report of progress, and returns the result.
  search(question, onProgress) {
    return this.#call('settle', question, async (response) => {
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      let unread = '';
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        const lines = (unread + chunk.value).split('\n');
        unread = lines.pop();
        for (const report of lines.map((line) => JSON.parse(line))) {
          if (report.error) throw new Error(report.error);
          if (report.result) return report.result;
          onProgress(report.progress ?? '');
        }
      }
      throw new Error('pequiv ended before the search did');
    });
  }

  async download(name, body, fileName) {
    const file = await this.#call(name, body, (response) => response.blob());
    const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: fileName });
    link.click();
    const timeToSave = 60_000;
    setTimeout(() => URL.revokeObjectURL(link.href), timeToSave);
  }
}
