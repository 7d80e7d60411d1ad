package main

import (
	"fmt"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
)

// The sentences that several commands share.

func (v *invocation) sayDifference(d search.Difference) {
	v.say("  first game:  %s", spellAnalysis(d.Position, *d.First))
	v.say("  second game: %s", spellAnalysis(d.Position, *d.Second))
}

func spellAnalysis(at game.Position, a engine.Analysis) string {
	text := string(a.Outcome)
	if a.Grundy != nil {
		text += fmt.Sprint(" with Grundy value ", *a.Grundy)
	}
	switch {
	case a.Outcome == game.P:
		return text + ", the player to move loses"
	case a.Winning == nil:
		return text + ", the player to move has no move, and so wins"
	}
	to, _ := at.After(a.Winning)
	return fmt.Sprintf("%s, the player to move wins by %v, to %v", text, a.Winning, to)
}

func (v *invocation) sayBackends(ran []search.Backend) {
	switch {
	case len(ran) == 2:
		v.say("The engine and SAT both ran, and gave this answer.")
	case ran[0] == search.Engine:
		v.say("The engine ran alone.")
	default:
		v.say("SAT ran alone.")
	}
}

func spellMethod(m search.Method) string {
	switch m {
	case search.Period:
		return "by its period"
	case search.Automaton:
		return "by an automaton"
	default:
		return "by " + string(m)
	}
}

// sayMethod speaks up where a closed form has taken the place of a sweep.
func (v *invocation) sayMethod(m search.Method) {
	if m != search.Direct {
		v.say("This follows from a closed form %s, which has passed the checker.", spellMethod(m))
	}
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
