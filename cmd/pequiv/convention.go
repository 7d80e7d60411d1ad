package main

import "github.com/pequiv/pequiv/engine/game"

// conventionFlags adds --misere and --grundy, which apply to every game that the command reads.
func (v *invocation) conventionFlags() *invocation {
	v.cmd.Flags().BoolVar(&v.convention.Misere, "misere", false, "the player who cannot move wins, in every game of the command")
	v.cmd.Flags().BoolVar(&v.convention.Grundy, "grundy", false, "use Grundy values in place of outcomes")
	return v
}

// played puts a game that has been read under the flags' convention.
func (v *invocation) played(g *game.Game) *game.Game {
	c := v.convention
	c.Misere = c.Misere || g.Convention().Misere
	return g.Under(c)
}

// noun is what the command's games are compared and described by.
func (v *invocation) noun() string {
	if v.convention.Grundy {
		return "Grundy value"
	}
	return "outcome"
}

// A valuesKey says in JSON what a result speaks of.
type valuesKey struct {
	Values string `json:"values"`
}

func (v *invocation) valuesKey() valuesKey {
	if v.convention.Grundy {
		return valuesKey{"grundy"}
	}
	return valuesKey{"outcomes"}
}

// saySums says what it means for sums that two games agree everywhere.
func (v *invocation) saySums(a, b *game.Game) {
	switch {
	case !v.convention.Grundy:
	case a.Convention().Misere || b.Convention().Misere:
		v.say("In misère play that does not let one replace the other in a sum.")
	default:
		v.say("So either can replace the other in any sum.")
	}
}
