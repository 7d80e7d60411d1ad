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
//
// With an ending that repeats, q and D must also suit that. A sink changes nothing, as n and n−D both can empty the heap or both cannot.
//
// For powers, primes and the like, the checker may prove a period from their residues.

import (
	"context"
	"fmt"
	"math"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/amounts"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Aperiodic is the error of a search for the period of an infinite game, or of one whose
// ending is not known to repeat, that has proved none. There may still be one, unless Saltus is set.
type Aperiodic struct {
	// Below says how far it looked.
	Below int
	// Seeming, unless it is zero, holds for the positions below that, at least half of them.
	Seeming Cycle
	// Cause is what ended the search early, if anything did.
	Cause error
	// Saltus, unless it is 0, says that there is no period, since for every n from
	// Additive.Preperiod on the Grundy value of n+Additive.Period is proved to be
	// greater by Saltus than that of n. All three are the least.
	Saltus   int
	Additive Cycle
}

func (e *Aperiodic) Error() string {
	if e.Saltus > 0 {
		return fmt.Sprintf("the Grundy values have no bound: they have preperiod %d, period %d and saltus %d", e.Additive.Preperiod, e.Additive.Period, e.Saltus)
	}
	return fmt.Sprintf("no period is proved for this game from the positions below %d", e.Below)
}

func (e *Aperiodic) Unwrap() error { return e.Cause }

const (
	firstPeriodLook = 1 << 10
	// Grundy values cost a step for each move, and so get a shorter look.
	lastPeriodLook, lastGrundyLook = 1 << 22, 1 << 16
	mostAllButSteps                = 1 << 31
)

func (o Options) familyPeriod(ctx context.Context, g *game.Game, positions int) (Cycle, error) {
	looked := &Aperiodic{}
	for bound := firstPeriodLook; bound <= lastLook(g) && looked.Below < positions && looked.Saltus == 0; bound *= 4 {
		proved, err := o.lookBelow(ctx, g, bound, looked)
		if err != nil && ctx.Err() == nil && (looked.Below == 0 || !memory.Exceeded(err)) {
			return Cycle{}, err
		}
		if err != nil {
			looked.Cause = err
			return Cycle{}, looked
		}
		if proved {
			return looked.Seeming, nil
		}
		if tooDense(ctx, g, bound, o) {
			break
		}
	}
	if positions < math.MaxInt {
		return Cycle{}, nil
	}
	return Cycle{}, looked
}

// tooDense reports whether an irregular family has so many moves that a larger table would take long.
func tooDense(ctx context.Context, g *game.Game, bound int, o Options) bool {
	const mostOptions = 1 << 34 // of the table below bound; the next has up to 16 times as many
	if _, _, regular := g.Regular(); regular {
		return false
	}
	runs := 0
	_ = board.Unended(g).EachRun(ctx, game.Position{bound}, o.MaxMemory, func(game.Run) error { // the next table meets any error again
		runs++
		return nil
	})
	return runs > mostOptions/bound
}

func lastLook(g *game.Game) int {
	last := lastPeriodLook
	if g.Convention().Grundy {
		last = lastGrundyLook
	}
	reach, step, regular := g.Regular()
	if !regular {
		return last
	}
	if step == 1 { // a value then costs a step for each amount up to reach, and no more
		last = max(last, min(lastPeriodLook, mostAllButSteps/(reach+1)))
	}
	return max(last, 16*min(reach+step, game.MaxEntry))
}

// lookBelow notes what the positions below bound show, and reports whether their seeming cycle is proved.
func (o Options) lookBelow(ctx context.Context, g *game.Game, bound int, looked *Aperiodic) (bool, error) {
	const bytesPerPosition = 4 + 4 + 2 // a value, a difference, and half a border
	table, err := Tabulate(ctx, g, game.Box(bound), o.holding(bytesPerPosition*float64(bound)))
	if err != nil {
		return false, err
	}
	values := make([]uint32, bound)
	for n := range values {
		values[n] = uint32(table.at(n))
	}
	c := seemingCycle(values)
	looked.Below, looked.Seeming = bound, c
	ends, known := ending.Of(g).Cycle()
	if !known {
		return false, nil
	}
	reach, step, regular := g.Regular()
	if c.Period == 0 {
		// Values that rise for ever leave no room for a position that has ended.
		if regular && g.Convention().Grundy && ends.Start < bound/2 && ends.Period == 1 && !g.Ended(game.Position{ends.Start}) {
			looked.Additive, looked.Saltus = additiveCycle(values, reach, step)
		}
		return false, nil
	}
	turn := ends.Common(&claim.Cycle{Start: c.Preperiod, Period: c.Period})
	if regular && step < bound && turn.Start+reach+2*arith.LCM(step, turn.Period) < bound {
		return true, nil
	}
	return o.provesByResidues(ctx, g, c, bound), nil
}

// provesByResidues takes any failure for no proof; the next table will meet it again.
func (o Options) provesByResidues(ctx context.Context, g *game.Game, c Cycle, bound int) bool {
	posed, known := convert.Periodic(ctx, claim.Cycle{Start: c.Preperiod, Period: c.Period}, g)
	if !known {
		return false
	}
	proved, _ := amounts.Prove(ctx, posed, bound, memory.Limit(o.MaxMemory))
	return proved != nil
}

func seemingCycle(values []uint32) (c Cycle) {
	c.Preperiod, c.Period = arith.SeemingCycle(values)
	return c
}
