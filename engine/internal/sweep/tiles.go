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
	bits := span{math.MaxInt, -1}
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
		if !l.needed.empty() {
			bits = span{min(bits.lo, l.needed.lo), max(bits.hi, l.needed.hi)}
		}
	}
	if bits.empty() {
		return level + len(lines)
	}
	words := span{bits.lo >> 6 &^ (kernel.Vector - 1), bits.hi>>6 | (kernel.Vector - 1)}
	length := words.hi - words.lo + 1
	// Equal tiles, as many for each thread, unless that makes them mostly halo.
	count := arith.CeilDiv(length, b.tiles.width)
	count = max(count, min(arith.RoundUp(count, b.Threads), length/(4*b.tiles.halo)))
	width := arith.RoundUp(arith.CeilDiv(length, count), kernel.Vector)
	b.together(arith.CeilDiv(length, width), func(w *worker, i int) bool {
		return b.tile(w, lines, words.meet(span{words.lo + i*width, words.lo + (i+1)*width - 1}))
	})
	b.grow(b.rows, b.next.counts())
	b.rows, b.next = b.next, b.rows
	return level + len(lines)
}

func (b *bands) tile(w *worker, lines []line, middle span) (parted bool) {
	whole := span{middle.lo - b.tiles.halo, middle.hi + b.tiles.halo}.meet(span{0, b.words - 1})
	w.tile.first = whole.lo
	b.grow(w.tile, b.rows.counts())
	b.copyRows(w.tile, b.rows, whole)
	// A wider tile may have left bits where this one finds the end of its rows.
	for _, plane := range slices.Concat(w.tile.planes[:]...) {
		for row := range b.ring {
			clear(plane[w.tile.index(row, whole.hi+1):][:b.pad])
		}
	}
	trusted := span{64 * middle.lo, 64*middle.hi + 63}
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
				into := plane[to.index(row, words.lo):to.index(row, words.hi+1)]
				if v < len(from.planes[g]) {
					copy(into, from.planes[g][v][from.index(row, words.lo):])
				} else {
					clear(into)
				}
			}
		}
	}
}
