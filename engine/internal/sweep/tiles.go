package sweep

// On two heaps, long rows are cut into tiles that fit the L1 cache. A thread
// copies a tile with a halo on each side, takes it through a band of levels on
// its own, and copies the middle back. Errors creep in from the cut edges no
// faster than moves travel, and the halo is wide enough to take them all.

import (
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/internal/kernel"
	"github.com/pequiv/pequiv/internal/arith"
)

const (
	cacheWords = 32 << 10 / 8 // the smallest L1 data cache in current use
	maxHeight  = 512          // bounds the delay before a difference or Ctrl-C is seen
	maxRing    = 1 << 12      // deeper rings fit no cache, so tiles gain nothing
)

// A tiling gives the widest tile and its halo in words, and a band's levels.
type tiling struct{ width, halo, height int }

// newTiling returns nil where tiles would not pay. A move shifts a row by at
// most reach bits, and by at most speed bits a level.
func (p *Plan) newTiling(reach int, speed float64) *tiling {
	// Copying costs about two levels for each slot of the ring.
	height := max(16*p.ring, 64)
	if p.Small {
		height = p.ring
	}
	haloBits := speed*float64(height) + float64(reach) + 1
	if p.ring > maxRing || p.unit != kernel.Vector || haloBits > 64*float64(p.words) {
		return nil
	}
	t := &tiling{halo: arith.RoundUp(int(haloBits)/64+1, kernel.Vector)}
	t.height = max(height, int(min(maxHeight, float64(64*t.halo-reach-1)/max(speed, 1e-9))))
	if p.Small {
		t.width = kernel.Vector
		return t
	}
	t.width = max(cacheWords/p.ring&^(kernel.Vector-1), 16*t.halo)
	if p.words < t.width {
		return nil
	}
	return t
}

// bands runs a tiled sweep. Tiles read the run's sheet and write the next one.
type bands struct {
	*run
	next  *sheet
	lines []line
}

func (r *run) newBands() *bands {
	for t := range r.workers {
		r.workers[t].tile = r.newSheet(r.longestPiece())
	}
	return &bands{run: r, next: r.newSheet(r.words), lines: make([]line, r.tiles.height)}
}

// advance computes the band that starts at level, and returns the next level.
func (b *bands) advance(level int) int {
	lines := b.lines[:min(len(b.lines), b.last+1-level)]
	bits := span{Lo: math.MaxInt, Hi: -1}
	slot, phases := level%b.ring, len(b.cells[0].sets)
	phase := level % phases
	for i := range lines {
		l := &lines[i]
		b.place(l, &b.cells[0], level+i)
		l.slot, l.phase = slot, phase
		if slot++; slot == b.ring {
			slot = 0
		}
		if phase++; phase == phases {
			phase = 0
		}
		if !l.needed.Empty() {
			bits = span{Lo: min(bits.Lo, l.needed.Lo), Hi: max(bits.Hi, l.needed.Hi)}
		}
	}
	if bits.Empty() {
		return level + len(lines)
	}
	words := span{Lo: bits.Lo >> 6 &^ (kernel.Vector - 1), Hi: bits.Hi>>6 | (kernel.Vector - 1)}
	length := words.Hi - words.Lo + 1
	// Equal tiles, as many for each thread, unless that makes them mostly halo.
	count := arith.CeilDiv(length, b.tiles.width)
	count = max(count, min(arith.RoundUp(count, b.Threads), length/(4*b.tiles.halo)))
	width := arith.RoundUp(arith.CeilDiv(length, count), kernel.Vector)
	b.together(arith.CeilDiv(length, width), func(w *worker, i int) bool {
		return b.tile(w, lines, words.Meet(span{Lo: words.Lo + i*width, Hi: words.Lo + (i+1)*width - 1}))
	})
	b.grow(b.rows, b.next.counts())
	b.rows, b.next = b.next, b.rows
	return level + len(lines)
}

func (b *bands) tile(w *worker, lines []line, middle span) (parted bool) {
	whole := span{Lo: middle.Lo - b.tiles.halo, Hi: middle.Hi + b.tiles.halo}.Meet(span{Lo: 0, Hi: b.words - 1})
	w.tile.first = whole.Lo
	b.grow(w.tile, b.rows.counts())
	b.copyRows(w.tile, b.rows, whole)
	// A wider tile may have left bits where this one finds the end of its rows.
	for _, plane := range slices.Concat(w.tile.planes[:]...) {
		for row := range b.ring {
			clear(plane[w.tile.index(row, whole.Hi+1):][:b.pad])
		}
	}
	trusted := span{Lo: 64 * middle.Lo, Hi: 64*middle.Hi + 63}
	for i := 0; i < len(lines) && !b.failed(); i++ {
		if w.compute(w.tile, 0, &lines[i], whole, trusted, b.shared) {
			return true
		}
		w.makeRoom(w.tile)
	}
	next := b.grow(b.next, w.tile.counts())
	b.copyRows(&next, w.tile, middle)
	return false
}

// copyRows takes the planes that from lacks to be empty.
func (b *bands) copyRows(to, from *sheet, words span) {
	games := len(b.Games)
	if b.shared {
		games = 1
	}
	for g := range games {
		for v, plane := range to.planes[g] {
			for row := range b.ring {
				into := plane[to.index(row, words.Lo):to.index(row, words.Hi+1)]
				if v < len(from.planes[g]) {
					copy(into, from.planes[g][v][from.index(row, words.Lo):])
				} else {
					clear(into)
				}
			}
		}
	}
}
