package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

const (
	// listedPeriod is the longest period whose residues are listed; that takes a tenth of a second.
	listedPeriod = 1 << 18
	// listedInRows is the same for the JSON of a table, which may have many thousands.
	listedInRows = 1 << 10
)

func periodCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "period G",
		Short: "Find the least preperiod and period of a one-heap game's outcomes or values",
		Example: "  pequiv period 'subtract {1,8,22,23}'\n  pequiv period 'subtract {3,12,19}' --grundy\n  pequiv period 'subtract all but {2,3,7}' --grundy\n" +
			"  pequiv period 'subtract {2,5,n}' --for n=1..60",
	}, 1, 1).conventionFlags()
	return v.engineFlags().tabulates(periodTable, func(v *invocation, args []string) error {
		g, err := v.readGame(args[0])
		if err != nil {
			return err
		}
		cycle, err := engine.Period(v.ctx, g.Game, v.options.Engine)
		if looked, is := errors.AsType[*engine.Aperiodic](err); is && looked.Saltus > 0 {
			return v.sayAdditive(g.Game, looked.Additive, looked.Saltus)
		} else if is {
			return v.sayAperiodic(g.Game, looked)
		}
		if err != nil {
			return err
		}
		p := periodicity{Cycle: cycle, valuesKey: v.valuesKey()}
		v.say("preperiod %d, period %d, of the %ss", cycle.Preperiod, cycle.Period, v.noun())
		if g.Infinite() {
			v.say("This is proved for all the family's moves.")
		}
		if cycle.Period > v.longestListed() {
			v.say("The period is too long to list here; `pequiv solve --all` lists that of a finite game.")
			return finish(v, p, exitYes)
		}
		if err := p.addResidues(v.ctx, g.Game, v.options.Engine); err != nil {
			return err
		}
		if err := v.sayValues(g.Game, cycle); err != nil {
			return err
		}
		return finish(v, p, exitYes)
	})
}

func (v *invocation) longestListed() int {
	switch {
	case v.row == nil:
		return listedPeriod
	case v.json:
		return listedInRows
	}
	return 0
}

// sayValues states those of all heaps, as solve does.
func (v *invocation) sayValues(g *game.Game, c engine.Cycle) error {
	if v.json {
		return nil
	}
	if c.Preperiod > listedPeriod {
		v.say("The preperiod is too long to list here; --json has the period, and `pequiv solve --all` has both.")
		return nil
	}
	values, err := engine.Values(v.ctx, g, heapsFrom(0, c.Preperiod+c.Period), v.options.Engine)
	if err != nil {
		return err
	}
	numbers := asNumbers(values)
	lister := typeset.Lister{Most: claim.ShortList}
	text := lister.OneHeap(typeset.Sequence{Preperiod: numbers[:c.Preperiod], Period: numbers[c.Preperiod:], Outcomes: !g.Convention().Grundy})
	v.say("%s", strings.TrimSuffix(text, "\n"))
	if lister.Cut {
		v.say("Long lists are cut short; `pequiv solve --all` prints them in full.")
	}
	return nil
}

func heapsFrom(first, count int) []game.Position {
	heaps := make([]game.Position, count)
	for i := range heaps {
		heaps[i] = game.Position{first + i}
	}
	return heaps
}

func asNumbers(values []game.Value) []int {
	numbers := make([]int, len(values))
	for i, value := range values {
		numbers[i] = int(value)
	}
	return numbers
}

// sayAdditive leaves out the lists by residue, which would pass for those of a plain period.
func (v *invocation) sayAdditive(g *game.Game, c engine.Cycle, saltus int) error {
	result := struct {
		engine.Cycle
		Saltus int `json:"saltus"`
		valuesKey
		First []game.Value `json:"grundy_from_preperiod,omitempty"`
	}{Cycle: c, Saltus: saltus, valuesKey: v.valuesKey()}
	v.say("preperiod %d, period %d, saltus %d, of the %ss", c.Preperiod, c.Period, saltus, v.noun())
	v.say("From %d on, G(n+%d) = G(n)+%d. This is proved for all the family's moves.", c.Preperiod, c.Period, saltus)
	if c.Period > v.longestListed() {
		return finish(v, result, exitYes)
	}
	var err error
	if result.First, err = engine.Values(v.ctx, g, heapsFrom(c.Preperiod, c.Period), v.options.Engine); err != nil {
		return err
	}
	lister := typeset.Lister{Most: claim.ShortList}
	v.say("The values of one period, from %d on, are %s.", c.Preperiod, lister.Numbers(asNumbers(result.First)))
	if lister.Cut {
		v.say("The list is cut short; --json has it in full.")
	}
	return finish(v, result, exitYes)
}

// sayAperiodic keeps what only seems to hold away from the keys of a period.
func (v *invocation) sayAperiodic(g *game.Game, looked *engine.Aperiodic) error {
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
		threat := "a longer move"
		if _, repeats := ending.Of(g).Cycle(); !repeats {
			threat = "the game's ending, which is not known to repeat,"
		}
		v.say("There the %ss repeat with period %d from %d on, but %s may end that.", v.noun(), c.Period, c.Preperiod, threat)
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
