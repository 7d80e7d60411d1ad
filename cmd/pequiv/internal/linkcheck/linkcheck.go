// Package linkcheck checks each link of the reduction on a window, once by the
// engine and once as a SAT miter.
package linkcheck

import (
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search/solver"
)

// Options bound a check.
type Options struct {
	Engine engine.Options
	Solver solver.Solver
	// Starting, if set, is told of each link in turn, counted from 1.
	Starting func(link, links int)
}

func (o Options) limit() memory.Limit { return memory.Limit(o.Engine.MaxMemory) }

// A Status is what one method found.
type Status string

// The statuses.
const (
	Holds   Status = "holds"
	Fails   Status = "fails"
	Skipped Status = "skipped" // as too large
)

// A Result is the check of one link.
type Result struct {
	Link   string        `json:"link"`
	Window string        `json:"window,omitempty"`
	Engine Status        `json:"engine"`
	SAT    Status        `json:"sat"`
	Broken game.Position `json:"position,omitempty"` // where the engine saw it fail
}

// A link is a statement about the positions whose first two heaps lie in a box.
type link struct {
	name  string
	box   game.Window
	work  float64 // moves tried, if the positions are taken one by one
	state func(world)
}

// maxWork is about a minute.
const maxWork = 5e9

// A Chain is a rule's modular games, as built or as tampered with by a test.
type Chain struct {
	Rule                     *automaton.Rule
	Emulator, Checker, Dummy *game.Game
}

// NewChain builds a rule's games.
func NewChain(rule *automaton.Rule) Chain {
	return Chain{rule, reduce.Emulator(rule).Game, reduce.Checker(rule).Game, reduce.Dummy(rule).Game}
}

// Check covers the automaton's rows 0 to steps−1, whole.
func (c Chain) Check(ctx context.Context, steps int, o Options) ([]Result, error) {
	if steps < 1 || steps > game.MaxEntry {
		return nil, fmt.Errorf("cannot check %d steps; ask for 1 to %d", steps, game.MaxEntry)
	}
	width := (steps-1)*(c.Rule.Inputs()-1) + 3
	box := game.Box(width, c.Checker.Modulus()*steps)
	if err := o.limit().Check(box.Size() / 4); err != nil {
		return nil, err
	}
	gadget, err := newGadget(o.limit(), c.Checker, c.Dummy)
	if err != nil {
		return nil, err
	}
	all := append([]link{c.emulation(width, steps), c.detection(box)}, gadget.links(box)...)
	return o.check(ctx, append(all, c.delay(gadget, box)))
}

// CheckGadget covers modular games against their invariant forms, on a box.
func CheckGadget(ctx context.Context, games []*game.Game, box game.Window, o Options) ([]Result, error) {
	gadget, err := newGadget(o.limit(), games...)
	if err = errors.Join(err, box.Check(2)); err != nil {
		return nil, err
	}
	return o.check(ctx, gadget.links(box))
}

func (o Options) check(ctx context.Context, links []link) ([]Result, error) {
	var results []Result
	for i, l := range links {
		if o.Starting != nil {
			o.Starting(i+1, len(links))
		}
		r, err := o.checkLink(ctx, l)
		if err != nil && !memory.Exceeded(err) {
			return results, err
		}
		results = append(results, r)
	}
	return results, nil
}

func (o Options) checkLink(ctx context.Context, l link) (Result, error) {
	statuses := map[bool]Status{true: Holds, false: Fails}
	r := Result{Link: l.name, Window: l.box.String(), Engine: Skipped, SAT: Skipped}
	if l.work > maxWork || ctx.Err() != nil {
		return r, ctx.Err()
	}
	broken, err := l.byEngine(ctx, o.Engine)
	if err != nil {
		return r, err
	}
	r.Engine, r.Broken = statuses[broken == nil], broken
	holds, err := l.bySAT(ctx, o)
	if err == nil {
		r.SAT = statuses[holds]
	}
	return r, err
}
