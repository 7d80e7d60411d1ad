package engine

// Planning a sweep takes longer than a small triangle does, and a census wants
// millions of them. So where every move lowers the total and is shorter than a
// word, they are filled row by row, with no plan.

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/rules"
)

const (
	// Beyond these the vector kernels repay their plan.
	mostDirectTotal, mostDirectMoves = 1024, 16
	// longestDirectEntry keeps an option within the word before or after.
	longestDirectEntry = 63
)

var directly = rules.Support{Features: rules.Adding | rules.Conventions}

// directBytes reports whether a triangle suits fillDirectly, and what that takes at most.
func directBytes(g *game.Game, total int) (bytes float64, suits bool) {
	if !directly.Takes(rules.Of(g)) || total > mostDirectTotal || len(g.Set(0)) > mostDirectMoves {
		return 0, false
	}
	for _, m := range g.Set(0) {
		if m[0]+m[1] >= 0 || min(m[0], m[1]) < -longestDirectEntry {
			return 0, false
		}
	}
	const copies = 2 // in the grid and in the triangle
	return float64(copies * 8 * (total + 2*longestDirectEntry + 2) * (total/64 + 2) * (valuesApart(g) + 1)), true
}

// valuesApart is how many values get a plane of the grid; outcomes need just that of P.
func valuesApart(g *game.Game) int {
	if !g.Convention().Grundy {
		return 1
	}
	return max(len(g.Set(0)), 1) + 1
}

// A hop is a move in a grid: its option starts so many words and bits further on.
type hop struct{ words, bits int }

// movers returns which of the 64 cells of a word have an option in the grid's set.
func movers(grid []uint64, word int, hops []hop) (some uint64) {
	for _, h := range hops {
		pair := grid[word+h.words:][:2]
		some |= pair[0]>>(h.bits&63) | pair[1]<<1<<(^h.bits&63)
	}
	return some
}

var grids = sync.Pool{New: func() any { return new([]uint64) }}

// fillDirectly works on a grid with a plane for each value, and in misère play
// one for the board. Its rows have one length, an empty word between them, and
// empty rows before them, so that no move needs a test for the edge.
func (t *Triangle) fillDirectly(g *game.Game) {
	stride := (t.total+63)/64 + 1
	hops := make([]hop, 0, mostDirectMoves)
	origin := 0
	for _, m := range g.Set(0) {
		h := hop{(m[0]+m[1])*stride + m[0]>>6, m[0] & 63}
		hops = append(hops, h)
		origin = max(origin, -h.words)
	}
	size := origin + t.total*stride
	values, misere := valuesApart(g), g.Convention().Misere
	board := values * size
	words := board
	if misere {
		words += size
	}
	held := grids.Get().(*[]uint64)
	defer grids.Put(held)
	*held = slices.Grow((*held)[:0], words)[:words]
	grid := *held
	clear(grid)

	t.planes = make([][]uint64, bits.Len(uint(max(values-1, 1))))
	for k := range t.planes {
		t.planes[k] = make([]uint64, rowStart(t.total))
	}
	out := 0
	for s := range t.total {
		for w := range s>>6 + 1 {
			word := origin + s*stride + w
			open := arith.Mask(0, s-64*w)
			passed := movers(grid, word, hops)
			if misere {
				grid[board+word] = open
				passed |= ^movers(grid, board+word, hops)
			}
			grid[word] = open &^ passed
			open &= passed
			t.planes[0][out] = open
			for v := 1; v < values && open != 0; v++ {
				passed = movers(grid, v*size+word, hops)
				grid[v*size+word] = open &^ passed
				open &= passed
				// Those still open go from v to v+1.
				for k := range min(bits.TrailingZeros(uint(v+1))+1, len(t.planes)) {
					t.planes[k][out] ^= open
				}
			}
			out++
		}
	}
}
