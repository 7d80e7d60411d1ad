package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/rules"
)

// conventionFlags adds --misere and --grundy, which apply to every game that the command reads.
func (v *invocation) conventionFlags() *invocation {
	v.cmd.Flags().BoolVar(&v.convention.Misere, "misere", false, "the player who cannot move wins, in every game of the command")
	v.cmd.Flags().BoolVar(&v.convention.Grundy, "grundy", false, "use Grundy values in place of outcomes")
	return v
}

// A refusal is the reason why a convention makes no sense in a command.
type refusal string

const (
	noPlayers     refusal = "an automaton has no players"
	normalReduced refusal = "the reduction holds only for the outcomes of normal play"
	normalSought  refusal = "it searches only by the outcomes of normal play"
	usualEnding   refusal = "it knows only games that end where no move fits"
	onlyOutcomes  refusal = "a pattern shows only P and N"
	casesSay      refusal = `each case has its own convention, by misere before a game and by "grundy": true`
)

var conventionFlags = map[string]rules.Feature{"misere": rules.Misere, "grundy": rules.Grundy}

// refuse names a feature, the reason, and what to leave out.
func refuse(cmd *cobra.Command, feature rules.Feature, why refusal, given string) error {
	return fmt.Errorf("%s does not take %v: %s; leave out %s", commandName(cmd), feature, why, given)
}

func commandName(cmd *cobra.Command) string {
	return strings.TrimPrefix(cmd.CommandPath(), cmd.Root().Name()+" ")
}

// refuses adds --misere and --grundy, but hides and refuses those that are named.
func (v *invocation) refuses(why refusal, flags ...string) *invocation {
	v.conventionFlags()
	for _, flag := range flags {
		v.cmd.Flags().Lookup(flag).Hidden = true
	}
	v.cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		for _, flag := range flags {
			if set, _ := cmd.Flags().GetBool(flag); set {
				return refuse(v.cmd, conventionFlags[flag], why, "--"+flag)
			}
		}
		return nil
	}
	return v
}

// refusesConventions is for a command that knows only the outcomes of normal play, and lists of moves.
func (v *invocation) refusesConventions(why refusal) *invocation {
	v.refused, v.why = ^rules.Lists, why
	return v.refuses(why, "misere", "grundy")
}

var misereWord = regexp.MustCompile(`^\s*(?i:mis[eè]re)[\s:]`)

// explainRule names the word misere or an ending, if that is why a rule could not be read.
func (v *invocation) explainRule(why refusal, text string, err error) error {
	if err != nil && misereWord.MatchString(text) {
		return refuse(v.cmd, rules.Misere, why, "the word misere")
	}
	return explainEnding(v.cmd, text, err)
}

// played puts a game that has been read under the flags' convention, if the command takes its rules.
func (v *invocation) played(g *game.Game) (*game.Game, error) {
	c := v.convention
	c.Misere = c.Misere || g.Convention().Misere
	g = g.Under(c)
	switch lacked := rules.Of(g).Features & v.refused; {
	case lacked&rules.Endings != 0:
		return nil, refuse(v.cmd, lacked, usualEnding, "the ending")
	case lacked&rules.Family != 0:
		return nil, game.ErrInfinite
	case lacked != 0:
		return nil, refuse(v.cmd, lacked, v.why, "the word misere before the game")
	}
	v.addGame(g)
	return g, nil
}

// noun is what the command's games are compared and described by.
func (v *invocation) noun() string { return words.Noun(v.games()...) }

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
