package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

const (
	// listedPeriod is the longest period whose residues are listed; that takes a tenth of a second.
	listedPeriod = 1 << 18
	// shownResidues are given in words; JSON has all.
	shownResidues = 64
)

func periodCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "period G",
		Short:   "Find the least preperiod and period of a one-heap game's outcomes or values",
		Example: "  pequiv period 'subtract {1,8,22,23}'\n  pequiv period 'subtract {3,12,19}' --grundy",
	}, 1, 1).conventionFlags()
	return v.memoryFlag().runs(func(args []string) error {
		g, err := v.readGame(args[0])
		if err != nil {
			return err
		}
		cycle, err := engine.Period(v.ctx, g.Game, v.options.Engine)
		if looked, is := errors.AsType[*engine.Aperiodic](err); is {
			return v.sayAperiodic(looked)
		}
		if err != nil {
			return err
		}
		p := periodicity{Cycle: cycle, valuesKey: v.valuesKey()}
		v.say("preperiod %d, period %d, of the %ss", cycle.Preperiod, cycle.Period, v.noun())
		if g.Infinite() {
			v.say("The family's moves repeat in the end, so this holds for all of them.")
		}
		if cycle.Period > listedPeriod {
			v.say("The period is too long to list here; `pequiv solve --all` lists that of a finite game.")
			return finish(v, p, exitYes)
		}
		if err := p.addResidues(v.ctx, g.Game, v.options.Engine); err != nil {
			return err
		}
		if v.convention.Grundy {
			v.say("From %d on, the values for n mod %d = 0, 1, … are %s.", cycle.Preperiod, cycle.Period, abridged(p.Grundy))
		} else {
			v.say("From %d on, n is P exactly if n mod %d ∈ {%s}.", cycle.Preperiod, cycle.Period, abridged(p.Residues))
		}
		return finish(v, p, exitYes)
	})
}

// sayAperiodic keeps what only seems to hold away from the keys of a period.
func (v *invocation) sayAperiodic(looked *engine.Aperiodic) error {
	result := struct {
		search.Conclusion
		valuesKey
		Below   int           `json:"searched_below"`
		Seeming *engine.Cycle `json:"unproved,omitempty"`
	}{Conclusion: search.Conclusion{Verdict: search.Unknown, Reason: looked.Error()}, valuesKey: v.valuesKey(), Below: looked.Below}
	if reason := unfinished.Reason(looked.Cause); reason != "" {
		result.Reason = reason + "; " + result.Reason
	}
	v.say("unknown: %s", result.Reason)
	if c := looked.Seeming; c.Period > 0 {
		result.Seeming = &c
		v.say("There the %ss repeat with period %d from %d on, but a longer move may end that.", v.noun(), c.Period, c.Preperiod)
	}
	return finish(v, result, exitUnknown)
}

// A periodicity is the JSON of period. Its lists are for n from the preperiod on.
type periodicity struct {
	engine.Cycle
	valuesKey
	Residues []int        `json:"p_residues,omitempty"`
	Grundy   []game.Value `json:"grundy_by_residue,omitempty"`
}

func (p *periodicity) addResidues(ctx context.Context, g *game.Game, o engine.Options) error {
	heaps := make([]game.Position, p.Period)
	for n := p.Preperiod; n < p.Preperiod+p.Period; n++ {
		heaps[n%p.Period] = game.Position{n}
	}
	values, err := engine.Values(ctx, g, heaps, o)
	for residue, value := range values {
		if value == 0 {
			p.Residues = append(p.Residues, residue)
		}
	}
	if g.Convention().Grundy {
		p.Grundy = values
	}
	return err
}

func abridged[N int | game.Value](numbers []N) string {
	shown := fmt.Sprint(numbers[:min(len(numbers), shownResidues)])
	text := strings.ReplaceAll(strings.Trim(shown, "[]"), " ", ", ")
	if len(numbers) > shownResidues {
		text += fmt.Sprintf(", … (%d in all; see --json)", len(numbers))
	}
	return text
}
