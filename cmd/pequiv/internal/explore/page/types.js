// What the page and pequiv say to each other, and the page's state. This file is read only by the type checker.

/** @typedef {number[]} Vector a position or a move */
/** @typedef {{games: string[], formula?: string, misere: boolean, grundy: boolean}} Question */
/** @typedef {{name: string, description: string, game: string}} Entry of the corpus */
/** @typedef {{question: Question, corpus: Entry[]}} Opening */

/** @typedef {{moves: Vector[] | null, before: string, after: string, misere: boolean, normal: string, notes: string[] | null}} DescribedGame */
/** @typedef {{slice: string, zoom: number}} Vantage */
/** @typedef {{heaps: string[], games: DescribedGame[], formula?: string[], vantage: Vantage | null, result: Result | null}} Description */

/** @typedef {{A: number, B: number, C: number}} Side the positions with A·x + B·y ≥ C */
/**
 * @typedef {object} Result of Solve or Prove
 * @property {string} summary
 * @property {string} statement
 * @property {boolean} abridged
 * @property {string} formula
 * @property {Vector | null} position
 * @property {Side[][] | null} sectors
 * @property {number} period
 * @property {boolean} certified
 * @property {string} command
 */

/** @typedef {{move: Vector, to: Vector, value: number}} Option */
/** @typedef {{value: number, options: Option[], unlisted: number, many: boolean, ended: boolean, command: string}} GameAnalysis */
/** @typedef {{position: Vector, games: GameAnalysis[], formula?: string}} Analysis */

/** @typedef {{from: number, size: number, scale: number}} Span of cells along an axis */
/** @typedef {{from: string, window: string, slice?: string, wrap?: number, scaleX: number, scaleY: number}} ViewRequest */
/** @typedef {{x: Span, y: Span, request: ViewRequest}} View */
/** @typedef {{colours: string[], text: string}} Key */
/** @typedef {{label: string, rows: string[][], ticks: {share: number, text: string}[]}} Bar */
/**
 * @typedef {object} Picture
 * @property {number} columns
 * @property {number} rows
 * @property {number[] | null} values
 * @property {Vector | null} difference
 * @property {Key[]} keys
 * @property {Bar | null} bar
 * @property {Record<string, string>} commands
 * @property {ImageData} pixels
 * @property {OffscreenCanvas} image
 */
/** @typedef {Picture & {view: View, question: Question | null}} Tile */

/**
 * @typedef {object} State
 * @property {Question} question the last that could be read; it has no games while the gallery shows
 * @property {import('./plane.js').Plane} plane
 * @property {import('./camera.js').Camera} camera
 * @property {Tile | null} tile
 * @property {Vector | null} selected
 * @property {Analysis | null} analysis of the selected position
 * @property {Result | null} result
 */

export {};
