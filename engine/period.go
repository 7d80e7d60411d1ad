package engine

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/trusted/claim"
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
// For an infinite game, or one whose ending is not known to repeat, it fails with an [*Aperiodic] unless it has a proof. That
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
	ends, known := ending.Of(g).Cycle()
	if !known || g.Infinite() {
		return o.familyPeriod(ctx, g, positions)
	}
	const copies = 4 // three registers and a saved state
	s := periodSearch{ends: ends, start: func() (*register, error) {
		return o.newRegister(g, math.MaxInt, copies, func(n int) float64 { return searched(n, positions) })
	}}
	turn, err := s.firstReturn(ctx, positions)
	if turn.Period == 0 {
		return Cycle{}, err
	}
	return s.least(ctx, turn)
}

// A periodSearch is for a finite game.
type periodSearch struct {
	start func() (*register, error)
	ends  claim.Cycle // of the game's ending
}

// least returns the least cycle within one whose period is the least that the values share with the ending.
func (s periodSearch) least(ctx context.Context, turn Cycle) (Cycle, error) {
	least := Cycle{Period: turn.Period}
	for factor, rest := 2, s.ends.Period; rest > 1; factor++ {
		for ; rest%factor == 0; rest /= factor {
			shorter := least.Period / factor
			agreed, err := s.agreeFrom(ctx, shorter, turn.Preperiod+turn.Period)
			if err != nil {
				return Cycle{}, err
			}
			if agreed <= turn.Preperiod {
				least.Period = shorter
			}
		}
	}
	var err error
	if least.Preperiod, err = s.agreeFrom(ctx, least.Period, turn.Preperiod); err != nil {
		return Cycle{}, err
	}
	return least, nil
}

// firstReturn is Brent's method. The last values, as many as the longest move, fix
// all later ones, with the place in the ending's cycle. So it saves them at doubling
// intervals, and watches for their first return. The preperiod is not the least.
func (s periodSearch) firstReturn(ctx context.Context, positions int) (Cycle, error) {
	r, err := s.start()
	if err != nil || s.ends.Start >= positions {
		return Cycle{}, err
	}
	// That holds only once no position is barred from a value.
	for 64*r.words < min(max(min(max(r.barred[0].Hi, r.barred[1].Hi), r.longest)+1, s.ends.Start), positions) {
		if err := r.advance(ctx, 1); err != nil {
			return Cycle{}, err
		}
	}
	var saved state
	for interval := 1; 64*r.words < positions; interval *= 2 {
		savedAt := 64 * r.words
		if err := saved.take(ctx, r); err != nil {
			return Cycle{}, err
		}
		for range interval {
			first := 64*r.words + 1
			if err := r.advance(ctx, 1); err != nil {
				return Cycle{}, err
			}
			// A value that is new cannot be part of a cycle that began before it.
			if len(r.tracks) > len(saved.planes) {
				continue
			}
			for ends := saved.candidates(r, first); ends != 0; ends &= ends - 1 {
				end := first + bits.TrailingZeros64(ends)
				if (end-savedAt)%s.ends.Period == 0 && saved.returnsAt(r, end) {
					return Cycle{savedAt, end - savedAt}, nil
				}
				if saved.meter.Due(len(saved.planes)*len(saved.planes[0])) && ctx.Err() != nil {
					return Cycle{}, ctx.Err()
				}
			}
		}
	}
	return Cycle{}, nil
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

// agreeFrom runs two registers a period apart, and returns where they last begin to agree before an end.
func (s periodSearch) agreeFrom(ctx context.Context, period, end int) (int, error) {
	behind, err := s.start()
	if err != nil {
		return 0, err
	}
	ahead, err := s.start()
	if err != nil {
		return 0, err
	}
	behind.done = func(n int) float64 { return ahead.done(n + period) }
	preperiod := 0
	for n := 0; n < end; n += 64 {
		if period%s.ends.Period == 0 && n > max(preperiod, s.ends.Start)+behind.longest {
			break // they agree for ever
		}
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
