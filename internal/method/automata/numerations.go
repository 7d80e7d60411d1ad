package automata

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// usual are the numerations that are tried for every game, likeliest first.
var usual = []*numeration.System{
	numeration.Binary, numeration.Fibonacci, numeration.Base(3), numeration.Quadratic(2, 1), numeration.Base(5),
	numeration.Quadratic(3, 1), numeration.Tribonacci,
}

// candidates puts first the numerations that the slope of a game's P-positions suggests.
func candidates(p *points, means decide.Means) []*numeration.System {
	if means.Numeration != nil {
		return []*numeration.System{means.Numeration}
	}
	var suggested []*numeration.System
	// Where P-positions are many, they fill no line.
	if len(p.entries)/(p.heaps+1) <= 4*p.heaps*p.side {
		if slope, even := p.slope(); even {
			suggested = numeration.OfSlope(slope)
		}
	}
	for _, n := range usual {
		if !slices.ContainsFunc(suggested, n.Is) {
			suggested = append(suggested, n)
		}
	}
	return suggested
}

// inTable tries each numeration that is wanted on one table of about so many positions. The
// first has so many steps, and each of the others a part of that.
func inTable(ctx context.Context, g *game.Game, positions, steps float64, means decide.Means, wanted func(*numeration.System) bool) (decide.Search, error) {
	const laterShare = 4
	c := claim.AutomaticFamily{Games: []claim.Family{convert.Family(g)}}
	if reachOf(c.Games[0]) > mostReach {
		return decide.Search{Refusal: errors.New("the game's weights lie too far apart for an automaton")}, nil
	}
	side := int(min(math.Round(math.Pow(positions, 1/float64(g.Heaps()))), math.MaxInt32))
	listing := attempt{budget.NewAttempt(ctx, math.Inf(1), means.Limit())}
	p := listing.listPoints(g, max(side, 2), c.HasNimHeap(), means)
	if listing.Err != nil {
		return decide.Search{}, listing.Err
	}
	share := steps
	for _, n := range candidates(p, means) {
		grid, err := n.On(p.heaps)
		if err != nil && means.Numeration != nil {
			return decide.Search{}, err
		}
		if err != nil || !wanted(n) || g.Modular() && !n.Uniform() {
			continue
		}
		m := attempt{budget.NewAttempt(ctx, share, means.Limit())}
		m.Held, share = listing.Held, steps/laterShare
		c.Substitution = n.Substitution
		if newForest(grid, m).solves(&c, g, p) {
			return decide.Search{Form: newForm(g, &c, grid, steps, means), Below: side}, nil
		}
		if m.Err != nil && !errors.Is(m.Err, budget.ErrSpent) {
			return decide.Search{}, m.Err
		}
	}
	return decide.Search{Below: side}, nil
}

// mostReach keeps the heaps that play can reach within the digits of a numeration.
const mostReach = 1 << 7

// solves learns an automaton from some points, and reports whether it has completed a claim with it.
func (f *forest) solves(c *claim.AutomaticFamily, g *game.Game, p *points) bool {
	cube, level := f.plant(p)
	guess := f.learn(cube, level, true)
	if guess == nil {
		return false
	}
	c.Automaton, c.Flags, c.Endings = *guess, nil, nil
	if len(c.Games[0].Sets) == 0 {
		return f.plausible(guess, g, level) && f.addEndings(c) && f.confirms(c)
	}
	if !f.addEndings(c) {
		return false
	}
	_, proved := f.extend(c, level+1)
	return proved
}
