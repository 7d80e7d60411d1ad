package sweep

import (
	"unsafe"

	"github.com/pequiv/pequiv/engine/internal/kernel"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/internal/arith"
)

// A sheet stores a range of words of the last ring levels of every cell, in a
// plane for each game.
type sheet struct {
	buf    []uint64
	first  int // the first word of a row that it holds
	origin int // where in buf the first row starts
	stride int // from row to row
	plane  int // from the first game's rows to the second's
}

func (p *Plan) newSheet(words int) *sheet {
	const slack = 2 * kernel.Vector // kernels read a little past their sources
	s := &sheet{origin: arith.RoundUp(p.pad, kernel.Vector) + slack, stride: words + p.pad}
	s.plane = s.stride * p.ring * len(p.cells)
	s.buf = aligned(s.origin + s.plane*len(p.Games) + slack)
	return s
}

// aligned returns words that start on a cache line.
func aligned(words int) []uint64 {
	buf := make([]uint64, words+kernel.Vector)
	skip := -uintptr(unsafe.Pointer(&buf[0])) / 8 % kernel.Vector
	return buf[skip:][:words]
}

// index is where word w of a row lies; rows count by cell, then by slot.
func (s *sheet) index(row, w int) int { return s.origin + row*s.stride + w - s.first }

// fork gives the second game a copy of the rows that both have shared.
func (s *sheet) fork() {
	copy(s.buf[s.origin+s.plane:], s.buf[s.origin:][:s.plane])
}

// A worker is one thread's state.
type worker struct {
	*Plan
	run   *run
	leads bool // it is the caller's thread
	meter pace.Meter
	visit func(*Row)
	row   Row
	taps  []kernel.Tap
	diff  []uint64
	tile  *sheet
	_     [64]byte // keeps workers off each other's cache lines
}

// compute fills the words of a row that lie in words and in the cone, and
// visits the bits in trusted. If the games share their rows it visits nothing,
// and reports whether they have now parted.
func (w *worker) compute(s *sheet, c int, l *line, words, trusted span, shared bool) (parted bool) {
	words = words.meet(span{l.needed.lo >> 6 &^ (w.unit - 1), l.needed.hi>>6 | (w.unit - 1)})
	if l.needed.empty() || words.empty() {
		return false
	}
	set := &w.cells[c].sets[l.phase]
	taps := w.aim(set, s, c, l)
	at, n, start := s.index(c*w.ring+l.slot, words.lo), words.hi-words.lo+1, 64*words.lo
	if w.meter.Due((n/kernel.Vector + 4) * (len(taps) + 1)) {
		w.lookUp()
	}
	a := s.buf[at : at+n]
	if shared {
		w.path.NorPair(s.buf, at, n, taps, set.onlyA, set.common, w.diff)
		clearPast(a, l.wall-start)
		bits := l.needed.meet(trusted)
		return !bits.empty() && w.path.Any(w.diff, bits.lo-start, bits.hi-start)
	}
	w.path.Nor(s.buf, at, n, taps[:set.onlyA+set.common])
	clearPast(a, l.wall-start)
	r := &w.row
	if len(w.Games) == 2 {
		r.B = s.buf[at+s.plane:][:n]
		w.path.Nor(s.buf, at+s.plane, n, taps[set.onlyA:])
		clearPast(r.B, l.wall-start)
	}
	if bits := l.wanted.meet(trusted); !bits.empty() {
		r.A, r.Lo, r.Hi, r.cell = a, bits.lo-start, bits.hi-start, &w.cells[c]
		r.x0, r.y0 = l.x0+w.stepX*start, l.y0-w.stepY*start
		w.visit(r)
	}
	return false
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
