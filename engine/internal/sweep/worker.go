package sweep

import (
	"slices"

	"github.com/pequiv/pequiv/engine/internal/kernel"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/ending"
)

// A worker is one thread's state.
type worker struct {
	*Plan
	run     *run
	leads   bool // it is the caller's thread
	meter   budget.Meter
	visit   func(*Row)
	row     Row
	taps    []kernel.Tap
	scratch []uint64 // a piece's differences, or its open positions
	ones    []uint64
	room    [2]int // the planes that each game needs for the next level, if more than it has
	tile    *sheet
	endings *endings
	_       [64]byte // keeps workers off each other's cache lines
}

func (r *run) newWorker(thread int, visit func(*Row)) worker {
	w := worker{Plan: r.Plan, run: r, leads: thread == 0, meter: budget.Rested(), visit: visit, row: Row{plan: r.Plan}}
	w.endings = r.newEndings()
	// The spare taps keep each worker's off the next one's cache lines.
	w.taps = make([]kernel.Tap, r.taps+8)
	w.scratch = aligned(r.longestPiece())
	if r.grundy {
		w.ones = slices.Repeat([]uint64{^uint64(0)}, r.longestPiece())
	}
	return w
}

// A piece is the part of a row that is computed at one go.
type piece struct {
	index int // in a plane
	words int
	start int // its first bit in the row
}

// compute fills the words of a row that lie in words and in the cone, and
// visits the bits in trusted. If the games share their rows it visits nothing,
// and reports whether they have now parted.
func (w *worker) compute(s *sheet, c int, l *line, words, trusted span, shared bool) (parted bool) {
	words = words.Meet(span{Lo: l.needed.Lo >> 6 &^ (w.unit - 1), Hi: l.needed.Hi>>6 | (w.unit - 1)})
	if l.needed.Empty() || words.Empty() {
		return false
	}
	set := &w.cells[c].sets[l.phase]
	taps := w.aim(set, s, c, l)
	at := &piece{index: s.index(c*w.ring+l.slot, words.Lo), words: words.Hi - words.Lo + 1, start: 64 * words.Lo}
	w.spend(at, taps)
	if shared {
		w.outcomesOfBoth(s.planes[0][0], set, l, at, taps)
		if w.endings != nil {
			w.endBoth(&w.cells[c], l, at, s.planes[0][0][at.index:][:at.words], w.scratch)
		}
		bits := l.needed.Meet(trusted)
		return !bits.Empty() && w.path.Any(w.scratch, bits.Lo-at.start, bits.Hi-at.start)
	}
	r := &w.row
	r.A = w.fill(s, 0, set, l, at, taps[:set.onlyA+set.common], w.ended(0, &w.cells[c], l, at))
	if len(w.Games) == 2 {
		r.B = w.fill(s, 1, set, l, at, taps[set.onlyA:], w.ended(1, &w.cells[c], l, at))
	}
	if bits := l.wanted.Meet(trusted); !bits.Empty() {
		r.Lo, r.Hi, r.cell = bits.Lo-at.start, bits.Hi-at.start, &w.cells[c]
		r.x0, r.y0 = l.x0+w.stepX*at.start, l.y0-w.stepY*at.start
		w.visit(r)
	}
	return false
}

// spend counts the work of one plane of a piece.
func (w *worker) spend(at *piece, taps []kernel.Tap) {
	cost := len(taps) + 1
	if w.endings != nil {
		cost *= w.endings.slowness
	}
	if w.meter.Due((at.words>>3 + 4) * cost) {
		w.lookUp()
	}
}

// fill computes a piece for game g, and returns its P-positions.
func (w *worker) fill(s *sheet, g int, set *moveSet, l *line, at *piece, taps []kernel.Tap, ended *ending.Marks) []uint64 {
	plane := s.planes[g][0]
	isP, open := plane[at.index:][:at.words], w.scratch[:at.words]
	if w.grundy {
		copy(open, w.ones)
		clearBefore(open, l.needed.Lo-at.start)
		clearPast(open, l.needed.Hi-at.start)
		w.path.Claim(plane, at.index, taps, open)
	} else {
		w.path.Nor(plane, at.index, at.words, taps)
		clearPast(isP, l.wall-at.start)
	}
	if set.stuck != nil {
		w.bar(set.stuck[g], l, at, isP, open)
	}
	if !ended.Empty() {
		ended.Fill(isP, w.terminal(g))
	}
	if !w.grundy {
		return isP
	}
	if !ended.Empty() {
		ended.Clear(open)
	}
	w.claimRest(s.planes[g], g, at, taps, open)
	if !ended.Empty() && w.terminal(g) == 0 {
		ended.Set(s.planes[g][1][at.index:][:at.words])
	}
	return isP
}

// claimRest gives the open positions their Grundy values, from 1 up.
func (w *worker) claimRest(planes [][]uint64, g int, at *piece, taps []kernel.Tap, open []uint64) {
	used := 1
	for left := true; left && !w.run.failed(); used++ {
		left = w.path.Claim(planes[used], at.index, taps, open)
		w.spend(at, taps)
	}
	if used == len(planes) {
		w.room[g] = used + 1
	}
	for _, plane := range planes[used:] {
		clear(plane[at.index:][:at.words])
	}
	w.row.planes[g], w.row.at = planes[:used], *at
}

// outcomesOfBoth computes a piece for the first of two games that share their
// rows, and leaves in scratch where the second differs.
func (w *worker) outcomesOfBoth(plane []uint64, set *moveSet, l *line, at *piece, taps []kernel.Tap) {
	isP := plane[at.index:][:at.words]
	w.path.NorPair(plane, at.index, at.words, taps, set.onlyA, set.common, w.scratch)
	clearPast(isP, l.wall-at.start)
	if set.stuck != nil {
		w.barSecond(set.stuck[1], l, at, isP, w.scratch)
		w.bar(set.stuck[0], l, at, isP, w.scratch)
	}
}

// aim turns the steps of a row into taps.
func (w *worker) aim(set *moveSet, s *sheet, c int, l *line) []kernel.Tap {
	taps := w.taps[:len(set.steps)]
	ring, stride, slot := w.ring, s.stride, l.slot
	for i, step := range set.steps {
		rows := (step.cell-c)*ring - step.depth + ring&((slot-step.depth)>>63)
		bits := step.dx
		if w.stepX > 1 {
			bits = arith.FloorDiv(l.x0+step.dx, w.stepX)
		}
		taps[i] = kernel.Tap{Offset: rows*stride + bits>>6, Shift: uint64(bits & 63)}
	}
	return taps
}

// clearPast zeroes the bits after bit wall.
func clearPast(row []uint64, wall int) {
	if w := wall >> 6; w < len(row) {
		row[w] &= ^uint64(0) >> (63 - wall&63)
		clear(row[w+1:])
	}
}

// clearBefore zeroes the bits before bit first.
func clearBefore(row []uint64, first int) {
	if first > 0 {
		clear(row[:first>>6])
		row[first>>6] &= ^uint64(0) << (first & 63)
	}
}
