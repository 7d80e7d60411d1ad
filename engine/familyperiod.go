package engine

// The values of an infinite game may repeat for long and then stop, as those of
// the factorials do at 5050. So a period is given only with a proof, and there is
// one where the amounts above some reach repeat with some step.
//
// Let the values below N repeat from q with period p, and let D be a common
// multiple of p and the step. Take n ≥ N > q + reach + 2D, with all earlier values
// repeating. An amount up to reach+D leads from n and from n−D to one value, being
// past q. A larger one leads from n to where an amount smaller by D leads from
// n−D, and the other way round. So n has the options' values that n−D has.

import (
	"context"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/memory"
)

// Aperiodic is the error of a search for the period of an infinite game that
// has proved none. There may still be one.
type Aperiodic struct {
	// Below says how far it looked.
	Below int
	// Seeming, unless it is zero, holds for the positions below that, at least half of them.
	Seeming Cycle
	// Cause is what ended the search early, if anything did.
	Cause error
}

func (e *Aperiodic) Error() string {
	return fmt.Sprintf("no period is proved for this infinite family from the positions below %d", e.Below)
}

func (e *Aperiodic) Unwrap() error { return e.Cause }

const (
	firstPeriodLook = 1 << 10
	// Grundy values cost a step for each move, and so get a shorter look.
	lastPeriodLook, lastGrundyLook = 1 << 22, 1 << 16
)

func (o Options) familyPeriod(ctx context.Context, g *game.Game, positions int) (Cycle, error) {
	reach, step, regular := g.Regular()
	last := lastPeriodLook
	if g.Convention().Grundy {
		last = lastGrundyLook
	}
	if regular {
		last = max(last, 16*min(reach+step, game.MaxEntry))
	}
	looked := &Aperiodic{}
	for bound := firstPeriodLook; bound <= last && looked.Below < positions; bound *= 4 {
		seeming, err := o.seemingCycle(ctx, g, bound)
		if err != nil && ctx.Err() == nil && (looked.Below == 0 || !memory.Exceeded(err)) {
			return Cycle{}, err
		}
		if err != nil {
			looked.Cause = err
			return Cycle{}, looked
		}
		looked.Below, looked.Seeming = bound, seeming
		if regular && seeming.Period > 0 && step < bound && seeming.Preperiod+reach+2*arith.LCM(step, seeming.Period) < bound {
			return seeming, nil
		}
	}
	if positions < math.MaxInt {
		return Cycle{}, nil
	}
	return Cycle{}, looked
}

// seemingCycle returns the least period that the upper half of the positions
// below bound show twice or more, and where it starts; or else the zero Cycle.
func (o Options) seemingCycle(ctx context.Context, g *game.Game, bound int) (Cycle, error) {
	const bytesPerPosition = 4 + 2
	bytes := bytesPerPosition * float64(bound)
	table, err := Tabulate(ctx, g, game.Box(bound), o.holding(bytes))
	if err != nil {
		return Cycle{}, err
	}
	values := make([]uint32, bound)
	for n := range values {
		values[n] = uint32(table.at(n))
	}
	// The longest border of the upper half, as Knuth, Morris and Pratt find it.
	upper := values[bound/2:]
	border := make([]uint32, len(upper))
	for i := 1; i < len(upper); i++ {
		k := border[i-1]
		for k > 0 && upper[i] != upper[k] {
			k = border[k-1]
		}
		if upper[i] == upper[k] {
			border[i] = k + 1
		}
	}
	c := Cycle{Preperiod: bound / 2, Period: len(upper) - int(border[len(upper)-1])}
	if 2*c.Period > len(upper) {
		return Cycle{}, nil
	}
	for c.Preperiod > 0 && values[c.Preperiod-1] == values[c.Preperiod-1+c.Period] {
		c.Preperiod--
	}
	return c, nil
}
