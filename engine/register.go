package engine

import (
	"context"
	"math"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/internal/arith"
)

// A register yields the values of a one-heap game, 64 at a time, a plane after
// a plane. Moves of 64 or more read whole words of history. Shorter ones work
// forwards: each position of a plane strikes out those that can move to it, so
// for outcomes the loop runs once for each P-position, not for each position.
type register struct {
	near    uint64 // bit s is set if s < 64 matches may be taken
	far     []int
	longest int // move
	stuck   int // misère play bars the positions below this from being P
	grundy  bool

	tracks []track     // by value
	word   planes.Word // the latest
	words  int         // yielded so far

	options Options
	copies  int // of itself, that it must leave room for
	meter   pace.Meter
	done    func(position int) float64 // the share of its caller's work
}

// A track is a register's state for one plane.
type track struct {
	struck  uint64   // positions of the next word that near moves have struck out
	history []uint64 // a ring, with a power of two for its length
}

// newRegister ignores moves of bound or more. It needs room for copies of itself.
func (o Options) newRegister(g *game.Game, bound, copies int, done func(position int) float64) (*register, error) {
	r := &register{grundy: g.Convention().Grundy, options: o, copies: copies, done: done}
	shortest := math.MaxInt
	for _, m := range g.Set(0) {
		s := -m[0]
		shortest = min(shortest, s)
		switch {
		case s >= bound:
			continue
		case s < 64:
			r.near |= 1 << s
		default:
			r.far = append(r.far, s)
		}
		r.longest = max(r.longest, s)
	}
	if g.Convention().Misere {
		r.stuck = shortest
	}
	return r, r.addTrack()
}

func (r *register) addTrack() error {
	length := 1 << bits.Len(uint(r.longest/64+3))
	if err := r.options.fits(8 * float64(length) * float64(r.copies*(len(r.tracks)+1))); err != nil {
		return err
	}
	r.tracks = append(r.tracks, track{history: make([]uint64, length)})
	r.word = append(r.word, 0)
	return nil
}

// bits returns 64 recent bits from position n on, and zeros below 0.
func (t *track) bits(n int) uint64 {
	w, shift, mask := n>>6, n&63, len(t.history)-1
	return t.history[w&mask]>>shift | t.history[(w+1)&mask]<<1<<(63-shift)
}

// next computes another word.
func (r *register) next(ctx context.Context) error {
	first := 64 * r.words
	open, barred := ^uint64(0), uint64(0)
	if first < r.stuck {
		barred = arith.Mask(0, r.stuck-1-first)
	}
	for v := 0; v < len(r.tracks); v++ {
		if r.meter.Due(32 + len(r.far)) {
			if err := r.options.lookUp(ctx, r.done(first)); err != nil {
				return err
			}
		}
		claimed := r.claim(&r.tracks[v], open&^barred)
		r.word[v] = claimed
		open &^= claimed
		barred = 0
		if r.grundy && open != 0 && v+1 == len(r.tracks) {
			if err := r.addTrack(); err != nil {
				return err
			}
		}
	}
	r.words++
	return nil
}

// claim returns the free positions of the next word that have no option in t's plane.
func (r *register) claim(t *track, free uint64) uint64 {
	free &^= t.struck
	for i, first := 0, 64*r.words; i < len(r.far) && free != 0; i++ {
		free &^= t.bits(first - r.far[i])
	}
	claimed := free
	if near := r.near; near != 0 {
		var carry uint64
		for claimed = 0; free != 0; {
			i := bits.TrailingZeros64(free) & 63
			claimed |= 1 << i
			free &^= (near | 1) << i
			carry |= near >> 1 >> (63 - i)
		}
		t.struck = carry
	}
	t.history[r.words&(len(t.history)-1)] = claimed
	return claimed
}

// scan passes visit the values of one or two one-heap games below bound, a word
// at a time with zeros from bound on, until it returns false.
func (o Options) scan(ctx context.Context, games []*game.Game, bound int, visit func(first int, a, b planes.Word) bool) error {
	done := func(position int) float64 { return float64(position) / float64(bound) }
	registers := make([]*register, len(games))
	for i, g := range games {
		var err error
		if registers[i], err = o.newRegister(g, bound, len(games), done); err != nil {
			return err
		}
	}
	var words [2]planes.Word
	for first := 0; first < bound; first += 64 {
		for i, r := range registers {
			if err := r.next(ctx); err != nil {
				return err
			}
			words[i] = r.word
			for v := 0; bound-first < 64 && v < len(r.word); v++ {
				r.word[v] &= arith.Mask(0, bound-1-first)
			}
		}
		if !visit(first, words[0], words[1]) {
			break
		}
	}
	return nil
}
