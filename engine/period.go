package engine

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/engine/internal/pace"
)

// A Cycle says that positions n and n+Period have the same outcome for every
// n from Preperiod on.
type Cycle struct {
	Preperiod int `json:"preperiod"`
	Period    int `json:"period"`
}

// Period returns the least period and preperiod of a one-heap game's outcomes.
// Its memory depends on the longest move alone.
func Period(ctx context.Context, g *game.Game, o Options) (Cycle, error) {
	return PeriodWithin(ctx, g, math.MaxInt, o)
}

// PeriodWithin is [Period], but gives up after about that many positions and
// then returns the zero Cycle.
func PeriodWithin(ctx context.Context, g *game.Game, positions int, o Options) (Cycle, error) {
	if g.Heaps() != 1 {
		return Cycle{}, errors.New("only a game on one heap has a period; give one such as `subtract {2,3,7}`")
	}
	var registers [3]*register
	for i := range registers {
		var err error
		if registers[i], err = newRegister(g, math.MaxInt, len(registers)+1, o); err != nil {
			return Cycle{}, err
		}
	}
	period, err := o.leastPeriod(ctx, registers[0], positions)
	if period == 0 {
		return Cycle{}, err
	}
	preperiod, err := o.leastPreperiod(ctx, registers[1], registers[2], period)
	return Cycle{preperiod, period}, err
}

// leastPeriod is Brent's method. The last outcomes, as many as the longest
// move, fix all later ones; so it saves them at doubling intervals and watches
// for their first return.
func (o Options) leastPeriod(ctx context.Context, r *register, positions int) (int, error) {
	saved := make([]uint64, r.longest/64+1)
	var meter pace.Meter
	telling := 0 // the saved word that last told a state apart
	for interval := 1; 64*r.words < positions; interval *= 2 {
		savedAt := 64 * r.words
		for i := range saved {
			saved[i] = r.bits(savedAt - 64*(i+1))
		}
		for range interval {
			if meter.Due(r.cost()) {
				if err := o.lookUp(ctx, searched(64*r.words, positions)); err != nil {
					return 0, err
				}
			}
			first := 64*r.words + 1
			r.next()
			// Bit e of ends stands for the state that ends at first+e.
			ends, from := ^uint64(0), first-64*(telling+1)
			for j := 0; j < 64 && ends != 0; j++ {
				ends &= r.bits(from+j) ^ (saved[telling]>>j&1 - 1)
			}
			for ; ends != 0; ends &= ends - 1 {
				end := first + bits.TrailingZeros64(ends)
				i := 0
				for i < len(saved) && saved[i] == r.bits(end-64*(i+1)) {
					i++
				}
				if i == len(saved) {
					return end - savedAt, nil
				}
				telling = i
				if meter.Due(i) && ctx.Err() != nil {
					return 0, ctx.Err()
				}
			}
		}
	}
	return 0, nil
}

// leastPreperiod runs two registers a period apart, until they have agreed for
// longer than the longest move.
func (o Options) leastPreperiod(ctx context.Context, behind, ahead *register, period int) (int, error) {
	preperiod := 0
	var meter pace.Meter
	for n := 0; n <= preperiod+behind.longest; {
		if meter.Due(2 * ahead.cost()) {
			if err := o.lookUp(ctx, searched(64*ahead.words, math.MaxInt)); err != nil {
				return 0, err
			}
		}
		if ahead.next(); 64*ahead.words < n+period+64 {
			continue
		}
		if diff := behind.next() ^ ahead.bits(n+period); diff != 0 {
			preperiod = n + bits.Len64(diff)
		}
		n += 64
	}
	return preperiod, nil
}

// searched guesses the share of a search for a period that n positions are.
// Nobody knows where it will end, so short of its limit the share only nears 1.
func searched(n, limit int) float64 {
	const patience = 1 << 32 // positions, which take some seconds
	return min(1, max(float64(n)/float64(limit), float64(n)/float64(n+patience)))
}
