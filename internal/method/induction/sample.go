package induction

// A pattern becomes a lemma when the engine's table never shows it. To test
// many patterns fast, a few words of the table serve as a sieve, and a word
// joins the sieve when it shows a pattern that the sieve had missed.

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

type atomKind int

const (
	hasValue atomKind = iota
	atLeast
	hasResidue
)

// An atom is a fact about an anchor position.
type atom struct {
	kind  atomKind
	heap  int
	n     int        // a number of matches, a residue, or for hasValue an index into the patch
	value game.Value // 0 is P
}

// A fact is an atom or its negation.
type fact struct {
	atom
	holds bool
}

type sample struct {
	table   *engine.Table
	patch   []claim.Vector
	moduli  claim.Vector
	width   int             // of the anchors along the first heap
	words   []game.Position // where each word of 64 anchors starts
	sieve   []game.Position
	columns map[atom][]uint64 // by word of the sieve
	at      game.Position
	work    int
}

// newSample tabulates about size anchors, and their patches. It returns nil if
// the patches alone would take far more.
func newSample(ctx context.Context, s *Subject, in *claim.Induction, size int, limit memory.Limit) (*sample, error) {
	heaps := len(s.reach)
	side := max(2, int(math.Round(math.Pow(float64(size), 1/float64(heaps)))))
	box := game.Cube(heaps, side)
	for _, offset := range in.Patch {
		for j, n := range offset {
			box.Bounds[j] = max(box.Bounds[j], side+n)
		}
	}
	if box.Size() > float64(64*size+1<<20) {
		return nil, nil
	}
	starts := game.Cube(heaps, side)
	starts.Bounds[0] = arith.CeilDiv(side, 64)
	const bytesPerWord, bytesPerHeap = 48, 8
	if err := limit.Check(starts.Size() * float64(bytesPerWord+bytesPerHeap*heaps)); err != nil {
		return nil, err
	}
	table, err := s.tabulate(ctx, box)
	if err != nil {
		return nil, err
	}
	m := &sample{table: table, patch: in.Patch, moduli: in.Moduli, width: side, columns: map[atom][]uint64{}, at: make(game.Position, heaps)}
	coords := make([]int, 0, int(starts.Size())*heaps)
	for p := range starts.Positions() {
		coords = append(coords, p...)
		coords[len(coords)-heaps] *= 64
		m.words = append(m.words, coords[len(coords)-heaps:])
	}
	m.sieve = slices.Clip(m.words[:min(len(m.words), 16)])
	return m, nil
}

// word has a bit for each of 64 anchors, set where the atom holds.
func (m *sample) word(a atom, start game.Position) (word uint64) {
	switch {
	case a.kind == hasValue:
		for j, n := range m.patch[a.n] {
			m.at[j] = start[j] + n
		}
		return m.table.WordOf(a.value, m.at)
	case a.heap == 0 && a.kind == atLeast:
		return arith.Mask(a.n-start[0], 63)
	case a.heap == 0:
		for i := arith.Mod(a.n-start[0], m.moduli[0]); i < 64; i += m.moduli[0] {
			word |= 1 << i
		}
	case a.kind == atLeast && start[a.heap] >= a.n, a.kind == hasResidue && start[a.heap]%m.moduli[a.heap] == a.n:
		word = ^word
	}
	return word
}

func (f fact) flip() uint64 {
	if f.holds {
		return 0
	}
	return ^uint64(0)
}

// anchors is the set of all anchors in the sieve.
func (m *sample) anchors() []uint64 {
	set := make([]uint64, len(m.sieve))
	for i, start := range m.sieve {
		set[i] = arith.Mask(0, m.width-1-start[0])
	}
	return set
}

// narrow keeps the anchors of set where f holds, and reports whether any are left.
func (m *sample) narrow(set []uint64, f fact) bool {
	column := m.columns[f.atom]
	if len(column) < len(set) {
		for _, start := range m.sieve[len(column):] {
			column = append(column, m.word(f.atom, start))
		}
		m.columns[f.atom] = column
	}
	var left uint64
	flip := f.flip()
	for i, word := range column[:len(set)] {
		set[i] &= word ^ flip
		left |= set[i]
	}
	m.work += 1 + len(set)/64
	return left != 0
}

// showing returns the anchors of the sieve that show a pattern, having added
// some if need be, or nil if the table has none.
func (m *sample) showing(pattern []fact) []uint64 {
	for {
		set, seen := m.anchors(), true
		for _, f := range pattern {
			seen = m.narrow(set, f)
		}
		if seen {
			return set
		}
		if !m.shows(pattern) {
			return nil
		}
	}
}

// shows reports whether the whole table shows a pattern, and if so lets the sieve show it too.
func (m *sample) shows(pattern []fact) bool {
	const enough = 4
	found := 0
	for i, start := range m.words {
		set := arith.Mask(0, m.width-1-start[0])
		for _, f := range pattern {
			if set &= m.word(f.atom, start) ^ f.flip(); set == 0 {
				break
			}
		}
		if m.work += i & 1; set != 0 {
			if m.sieve, found = append(m.sieve, start), found+1; found == enough {
				break
			}
		}
	}
	return found > 0
}
