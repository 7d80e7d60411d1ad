package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/numeral"
	"github.com/pequiv/pequiv/search"
)

func sumCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "sum G [G2 …] --at X --at Y …",
		Short: "Say who wins a sum of positions, and by which move",
		Long: `Say who wins a sum, where a turn is a move in any one component. Each --at is a
component. Give one game for all of them, or a game for each, in the same order.
In normal play far components go through closed forms, for heaps up to 10^15.
In misère play the sum itself is searched, so it must be small.`,
		Example: "  pequiv sum 'subtract {2,5}' --at 2 --at 4 --at 10^15\n" +
			"  pequiv sum 'subtract {1,2,3}' --at 6 corpus:two-sectors --at 7,3 --misere",
	}, 1, math.MaxInt)
	flags := v.cmd.Flags()
	at := flags.StringArray("at", nil, "the `POSITION` of one component, as in 7,3")
	flags.Lookup("at").Value = listValue{flags.Lookup("at").Value, "at"}
	v.conventionFlags().smaller = "take smaller components"
	flags.Lookup("grundy").Usage = "changes nothing: a sum always shows Grundy values"
	return v.sweepFlag().engineFlags().runs(func(args []string) error {
		if err := cmp.Or(checkSumArguments(args, *at), v.need("at"), v.checkSweepFlag()); err != nil {
			return err
		}
		components, names, err := v.readComponents(args, *at)
		if err != nil {
			return err
		}
		sum, err := search.Sum(v.ctx, components, v.options)
		if err != nil {
			return err
		}
		return v.finishSum(sum, components, names)
	})
}

func checkSumArguments(games, at []string) error {
	for _, arg := range games[1:] {
		// As in --at 5 12, where 12 would pass for a game.
		if _, err := numeral.List(arg); err == nil {
			return fmt.Errorf("%.40s looks like a position, not a game; put --at before each position, and write one of several heaps as in 7,3", arg)
		}
	}
	if len(games) > 1 && len(games) != len(at) {
		return fmt.Errorf("there are %d games and %s; give one game for all, or a game for each --at", len(games), words.Plural(len(at), "position"))
	}
	return nil
}

// readComponents pairs the games with the positions, and reads a repeated game once.
func (v *invocation) readComponents(games, at []string) (components []search.Component, names []string, err error) {
	read := map[string]namedGame{}
	for i, text := range at {
		arg := games[i%len(games)]
		if read[arg].Game == nil {
			read[arg], err = v.readGame(arg)
			if err != nil {
				return nil, nil, err
			}
		}
		g := read[arg]
		p, err := game.ParsePosition(text)
		if err != nil {
			return nil, nil, err
		}
		if g.Heaps() == 1 && len(p) > 1 {
			return nil, nil, errors.New("--at " + text + " has several heaps and the game has one; give each component its own --at, as in" + flagEach(p))
		}
		components = append(components, search.Component{Game: g.Game, Position: p})
		names = append(names, words.Game(g.Game))
	}
	return components, names, nil
}

func flagEach(heaps game.Position) string {
	var text strings.Builder
	for _, n := range heaps {
		fmt.Fprintf(&text, " --at %d", n)
	}
	return text.String()
}

// A summand is a component in the JSON of sum.
type summand struct {
	Game     string        `json:"game"`
	Position game.Position `json:"position"`
	Grundy   game.Value    `json:"grundy"`
	Method   search.Method `json:"method"`
}

func (v *invocation) finishSum(sum search.SumAnalysis, components []search.Component, names []string) error {
	misere := components[0].Game.Convention().Misere
	value := words.Noun(components[0].Game.Under(game.Convention{Misere: misere, Grundy: true}))
	v.say("The sum is %s with %s %d, %s", sum.Outcome, value, sum.Grundy, spellWinner(sum))
	oneGame := len(slices.Compact(slices.Clone(names))) == 1
	v.named = !oneGame
	var summands []summand
	for i, c := range components {
		summands = append(summands, summand{c.Game.String(), c.Position, sum.Values[i], sum.Methods[i]})
		where := c.Position.String()
		if !oneGame {
			where += " in " + names[i]
		}
		v.say("  component %d: %s has value %d", i+1, where, sum.Values[i])
	}
	if misere && len(components) > 1 {
		v.say("In misère play these values do not give that of the sum, so the sum itself was searched.")
	}
	for _, m := range slices.Compact(slices.Sorted(slices.Values(sum.Methods))) {
		v.sayMethod(m)
	}
	return finish(v, struct {
		search.SumAnalysis
		Misere     bool      `json:"misere"`
		Components []summand `json:"components"`
	}{sum, misere, summands}, exitYes)
}

func spellWinner(sum search.SumAnalysis) string {
	switch m := sum.Winning; {
	case sum.Outcome == game.P:
		return "the player to move loses"
	case m == nil:
		return "the player to move has no move, and so wins"
	default:
		return fmt.Sprintf("the player to move wins by %v in component %d, to %v", m.Move, m.Component+1, m.To)
	}
}
