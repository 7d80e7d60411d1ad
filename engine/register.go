package engine

import (
	"context"
	"math"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/planes"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/ending"
)

// A register yields the values of a one-heap game, 64 at a time, a plane after
// a plane. Moves of 64 or more read whole words of history. Shorter ones work
// forwards: each position of a plane strikes out those that can move to it, so
// for outcomes the loop runs once for each P-position, not for each position.
type register struct {
	near    uint64 // bit s is set if s < 64 matches may be taken
	far     []farMove
	longest int // move
	grundy  bool
	// barred has, for the values 0 and 1, positions that cannot have them: in misère play
	// those with no move, and in a sink game those from which a move can empty the heap.
	barred   [2]arith.Span
	terminal int // the value of a position with no move
	until    *ending.Scanner
	slowness int // of that

	tracks   []track // by value
	gathered planes.Word
	open     [maxBatch]uint64 // the positions of a batch that have no value yet
	ended    [maxBatch]uint64
	words    int // yielded so far

	budget.Budget
	copies int                        // of itself, that it must leave room for
	done   func(position int) float64 // the share of its caller's work
}

// A farMove takes 64·words matches and a few more, which shift a word as scale does.
type farMove struct {
	words int
	scale uint64
}

// maxBatch is the most words that a register computes at a call: enough that
// the call costs nothing beside them.
const maxBatch = 32

// A track is a register's state for one plane.
type track struct {
	struck  uint64   // positions of the next word that near moves have struck out
	history []uint64 // a ring, with a power of two for its length
}

// newRegister ignores moves of bound or more. It needs room for copies of itself.
func (o Options) newRegister(g *game.Game, bound, copies int, done func(position int) float64) (*register, error) {
	r := &register{grundy: g.Convention().Grundy, Budget: o.budget(), copies: copies, done: done}
	shortest, longest := math.MaxInt, 0
	for _, m := range g.Set(0) {
		s := -m[0]
		shortest, longest = min(shortest, s), max(longest, s)
		switch {
		case s >= bound:
			continue
		case s < 64:
			r.near |= 1 << s
		default:
			r.far = append(r.far, farMove{s / 64, 1 << (s % 64)})
		}
		r.longest = max(r.longest, s)
	}
	r.barred, r.terminal = planes.Barred(g, shortest, longest), int(board.Terminal(g.Convention()))
	r.slowness = int(ending.Of(g).Slowness())
	if until := ending.Of(g); until != nil {
		r.until = until.AlongHeap(0)
	}
	if r.grundy && r.terminal > 0 {
		if err := r.addTrack(); err != nil {
			return nil, err
		}
	}
	return r, r.addTrack()
}

func (r *register) addTrack() error {
	length := 1 << bits.Len(uint(r.longest/64+2+maxBatch))
	if err := r.Fits(8 * float64(length) * float64(r.copies*(len(r.tracks)+1))); err != nil {
		return err
	}
	r.tracks = append(r.tracks, track{history: make([]uint64, length)})
	r.gathered = append(r.gathered, 0)
	return nil
}

// bits returns 64 recent bits from position n on, and zeros below 0.
func (t *track) bits(n int) uint64 {
	w, shift, mask := n>>6, n&63, len(t.history)-1
	return t.history[w&mask]>>shift | t.history[(w+1)&mask]<<1<<(63-shift)
}

// advance computes up to maxBatch more words.
func (r *register) advance(ctx context.Context, words int) error {
	open := r.open[:words]
	for i := range open {
		open[i] = ^uint64(0)
	}
	ended := r.closeEnded(open)
	for v := 0; v < len(r.tracks); v++ {
		if r.Due(words * r.cost()) {
			if err := r.LookUp(ctx, r.done(64*r.words)); err != nil {
				return err
			}
		}
		left := r.claimUnbarred(v, open, ended)
		if r.grundy && left && v+1 == len(r.tracks) {
			if err := r.addTrack(); err != nil {
				return err
			}
		}
	}
	r.words += words
	return nil
}

// cost is the steps that a word of one plane takes.
func (r *register) cost() int { return 32*r.slowness + len(r.far) }

// closeEnded takes the positions that have ended out of the open ones. It returns them, or nil for none.
func (r *register) closeEnded(open []uint64) []uint64 {
	if r.until == nil {
		return nil
	}
	marks := r.until.Scan([]int{64 * r.words}, arith.Span{Hi: 64*len(open) - 1})
	if marks.Empty() {
		return nil
	}
	ended := r.ended[:len(open)]
	clear(ended)
	marks.Set(ended)
	marks.Clear(open)
	return ended
}

// claimUnbarred is claim for the value v, with the positions that are barred from it closed meanwhile.
func (r *register) claimUnbarred(v int, open, ended []uint64) (left bool) {
	if v != r.terminal {
		ended = nil
	}
	if v >= len(r.barred) || r.barred[v].Hi < 64*r.words {
		return r.claim(&r.tracks[v], open, ended)
	}
	var held [maxBatch]uint64
	for i := range open {
		first := 64 * (r.words + i)
		held[i] = open[i] & arith.Mask(r.barred[v].Lo-first, r.barred[v].Hi-first)
		open[i] ^= held[i]
	}
	left = r.claim(&r.tracks[v], open, ended)
	for i := range open {
		open[i] |= held[i]
		left = left || held[i] != 0
	}
	return left
}

// claim gives t's plane the open positions that have no option in it, and those that
// have ended. It closes them, and reports whether any are left.
func (r *register) claim(t *track, open, ended []uint64) (left bool) {
	history := t.history
	var still uint64
	for i, free := range open {
		w := r.words + i
		free &^= t.struck
		if free != 0 && len(r.far) > 0 {
			free &^= farOptions(history, w, r.far)
		}
		if ended != nil {
			free, t.struck = planes.StrikeAround(free, ended[i], r.near)
		} else if r.near != 0 {
			free, t.struck = planes.Strike(free, r.near)
		}
		history[w&(len(history)-1)] = free
		open[i] &^= free
		still |= open[i]
	}
	return still != 0
}

// word returns the values in word w, of the last batch. It reuses the slice.
func (r *register) word(w int) planes.Word {
	at := w & (len(r.tracks[0].history) - 1)
	if len(r.tracks) == 1 {
		return r.tracks[0].history[at : at+1]
	}
	for v := range r.tracks {
		r.gathered[v] = r.tracks[v].history[at]
	}
	return r.gathered
}

// farOptions returns the positions of word w with a far move into a plane.
// Inlined, its loop and that of Strike would run short of registers.
//
//go:noinline
func farOptions(history []uint64, w int, far []farMove) (options uint64) {
	mask := len(history) - 1
	for _, m := range far {
		spilt, _ := bits.Mul64(history[(w-m.words-1)&mask], m.scale)
		options |= history[(w-m.words)&mask]*m.scale | spilt
	}
	return options
}
