package engine

import (
	"context"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
)

// A register yields the outcomes of a one-heap game, 64 at a time. Moves of 64
// or more read whole words of history. Shorter ones work forwards: each
// P-position strikes out the positions that can move to it, so the loop runs
// once for each P-position, not once for each position.
type register struct {
	near    uint64 // bit s is set if s < 64 matches may be taken
	far     []int
	longest int      // move
	struck  uint64   // positions of the next word that near moves have struck out
	history []uint64 // a ring, with a power of two for its length
	words   int      // yielded so far
}

// newRegister ignores moves of bound or more. It needs room for copies of itself.
func newRegister(g *game.Game, bound, copies int, o Options) (*register, error) {
	r := &register{}
	for _, m := range g.Moves() {
		switch s := -m[0]; {
		case s >= bound:
			continue
		case s < 64:
			r.near |= 1 << s
		default:
			r.far = append(r.far, s)
		}
		r.longest = max(r.longest, -m[0])
	}
	length := 1 << bits.Len(uint(r.longest/64+3))
	if err := o.fits(8 * float64(length*copies)); err != nil {
		return nil, err
	}
	r.history = make([]uint64, length)
	return r, nil
}

// bits returns 64 recent outcomes from position n on, and zeros below 0.
func (r *register) bits(n int) uint64 {
	w, shift, mask := n>>6, n&63, len(r.history)-1
	return r.history[w&mask]>>shift | r.history[(w+1)&mask]<<(64-shift)
}

func (r *register) next() uint64 {
	struck := r.struck
	for _, s := range r.far {
		struck |= r.bits(64*r.words - s)
	}
	word := ^struck
	if r.struck = 0; r.near != 0 {
		var carry uint64
		free, near := word, r.near
		for word = 0; free != 0; {
			i := bits.TrailingZeros64(free) & 63
			word |= 1 << i
			free &^= (near | 1) << i
			carry |= near >> 1 >> (63 - i)
		}
		r.struck = carry
	}
	r.history[r.words&(len(r.history)-1)] = word
	r.words++
	return word
}

// cost is the steps that a word takes.
func (r *register) cost() int { return 32 + len(r.far) }

// scan passes visit the outcomes of one or two one-heap games below bound, a
// word at a time with zeros from bound on, until it returns false.
func (o Options) scan(ctx context.Context, games []*game.Game, bound int, visit func(first int, a, b uint64) bool) error {
	registers := make([]*register, 2)
	var meter pace.Meter
	cost := 0
	for i, g := range games {
		var err error
		if registers[i], err = newRegister(g, bound, len(games), o); err != nil {
			return err
		}
		cost += registers[i].cost()
	}
	for first := 0; first < bound; first += 64 {
		if meter.Due(cost) {
			if err := o.lookUp(ctx, float64(first)/float64(bound)); err != nil {
				return err
			}
		}
		a, b := registers[0].next(), uint64(0)
		if registers[1] != nil {
			b = registers[1].next()
		}
		if left := bound - first; left < 64 {
			a, b = a&(1<<left-1), b&(1<<left-1)
		}
		if !visit(first, a, b) {
			break
		}
	}
	return nil
}
