package engine

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
)

// A Cycle says that positions n and n+Period have the same outcome, or under
// Grundy the same value, for every n from Preperiod on.
type Cycle struct {
	Preperiod int `json:"preperiod"`
	Period    int `json:"period"`
}

// Period returns the least period and preperiod of a one-heap game's outcomes,
// or under Grundy of its values. Its memory depends only on the longest move and
// the largest value.
//
// For an infinite game it fails with an [*Aperiodic] unless it has a proof. That
// error also gives the period and the saltus of Grundy values that repeat but for a rise.
func Period(ctx context.Context, g *game.Game, o Options) (Cycle, error) {
	return PeriodWithin(ctx, g, math.MaxInt, o)
}

// PeriodWithin is [Period], but gives up after about that many positions and
// then returns the zero Cycle.
func PeriodWithin(ctx context.Context, g *game.Game, positions int, o Options) (Cycle, error) {
	if g.Heaps() != 1 {
		return Cycle{}, errors.New("only a game on one heap has a period; give one such as `subtract {2,3,7}`")
	}
	if g.Infinite() {
		return o.familyPeriod(ctx, g, positions)
	}
	const copies = 4 // three registers and a saved state
	done := func(n int) float64 { return searched(n, positions) }
	var registers [3]*register
	for i := range registers {
		var err error
		if registers[i], err = o.newRegister(g, math.MaxInt, copies, done); err != nil {
			return Cycle{}, err
		}
	}
	period, err := leastPeriod(ctx, registers[0], positions)
	if period == 0 {
		return Cycle{}, err
	}
	preperiod, err := leastPreperiod(ctx, registers[1], registers[2], period)
	if err != nil {
		return Cycle{}, err
	}
	return Cycle{preperiod, period}, nil
}

// leastPeriod is Brent's method. The last values, as many as the longest move,
// fix all later ones; so it saves them at doubling intervals and watches for
// their first return.
func leastPeriod(ctx context.Context, r *register, positions int) (int, error) {
	// In misère play that holds only once every position has a move.
	for 64*r.words < min(r.stuck, r.longest, positions) {
		if err := r.advance(ctx, 1); err != nil {
			return 0, err
		}
	}
	var saved state
	for interval := 1; 64*r.words < positions; interval *= 2 {
		savedAt := 64 * r.words
		if err := saved.take(ctx, r); err != nil {
			return 0, err
		}
		for range interval {
			first := 64*r.words + 1
			if err := r.advance(ctx, 1); err != nil {
				return 0, err
			}
			// A value that is new cannot be part of a cycle that began before it.
			if len(r.tracks) > len(saved.planes) {
				continue
			}
			for ends := saved.candidates(r, first); ends != 0; ends &= ends - 1 {
				end := first + bits.TrailingZeros64(ends)
				if saved.returnsAt(r, end) {
					return end - savedAt, nil
				}
				if saved.meter.Due(len(saved.planes)*len(saved.planes[0])) && ctx.Err() != nil {
					return 0, ctx.Err()
				}
			}
		}
	}
	return 0, nil
}

// A state is the last words of each plane of a register, latest first.
type state struct {
	planes      [][]uint64
	plane, word int // the one that last told another state apart
	meter       budget.Meter
}

func (s *state) take(ctx context.Context, r *register) error {
	for v := range r.tracks {
		if v == len(s.planes) {
			s.planes = append(s.planes, make([]uint64, r.longest/64+1))
		}
		for i := range s.planes[v] {
			s.planes[v][i] = r.tracks[v].bits(64 * (r.words - i - 1))
			if s.meter.Due(1) && ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return nil
}

// candidates has bit e set if the state that ends at first+e has the telling word.
func (s *state) candidates(r *register, first int) uint64 {
	t, telling := &r.tracks[s.plane], s.planes[s.plane][s.word]
	ends, from := ^uint64(0), first-64*(s.word+1)
	for j := 0; j < 64 && ends != 0; j++ {
		ends &= t.bits(from+j) ^ (telling>>j&1 - 1)
	}
	return ends
}

func (s *state) returnsAt(r *register, end int) bool {
	for v, plane := range s.planes {
		for i, word := range plane {
			if word != r.tracks[v].bits(end-64*(i+1)) {
				s.plane, s.word = v, i
				return false
			}
		}
	}
	return true
}

// leastPreperiod runs two registers a period apart, until they have agreed for
// longer than the longest move.
func leastPreperiod(ctx context.Context, behind, ahead *register, period int) (int, error) {
	behind.done = func(n int) float64 { return ahead.done(n + period) }
	preperiod := 0
	for n := 0; n <= preperiod+behind.longest; n += 64 {
		for 64*ahead.words < n+period+64 {
			if err := ahead.advance(ctx, 1); err != nil {
				return 0, err
			}
		}
		if err := behind.advance(ctx, 1); err != nil {
			return 0, err
		}
		var diff uint64
		for v, plane := range behind.word(n / 64) {
			diff |= plane ^ ahead.tracks[v].bits(n+period)
		}
		if diff != 0 {
			preperiod = n + bits.Len64(diff)
		}
	}
	return preperiod, nil
}

// searched guesses the share of a search for a period that n positions are.
// Nobody knows where it will end, so short of its limit the share only nears 1.
func searched(n, limit int) float64 {
	const patience = 1 << 32 // positions, which take some seconds
	return min(1, max(float64(n)/float64(limit), float64(n)/float64(n+patience)))
}
