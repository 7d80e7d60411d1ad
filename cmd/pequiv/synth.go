package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

func synthCommand() *cobra.Command {
	return group("synth", "Ask SAT for a game, a pair of games or a rule", synthGameCommand(), synthPairCommand(), synthRuleCommand())
}

func synthGameCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:   "game",
		Short: "Find a game with the fewest moves that has given P-positions",
		Long: `Find a game with the fewest moves that has the P-positions of another game in a
window, or those of a picture. With --like, go on to try to prove that they are
the same everywhere. Only moves in --range that lower the total are searched.
The certificate shows that fewer of them cannot do it.`,
		Example: "  pequiv synth game --picture corpus:two-sectors --range 3\n" +
			"  pequiv synth game --like '{(-1,0),(0,-1),(-2,-1),(-3,0)}' --window 12 --range 3",
	}, 0, 0).refusesConventions(normalSought)
	like := v.cmd.Flags().String("like", "", "match the game `G` in --window")
	picture := v.cmd.Flags().String("picture", "", "match the text picture in `FILE`")
	space := search.Space{Heaps: 2, Range: 3}
	return v.windowFlags().spaceFlags(&space).certFlag().solverFlags().runs(func([]string) error {
		if (*like == "") == (*picture == "") {
			return errors.New("give one of --like and --picture; for example:\n" + v.cmd.Example)
		}
		if !v.cmd.Flags().Changed("moves") {
			space.Moves = game.MaxEntry
		}
		var model namedGame
		var err error
		if *like != "" {
			model, err = v.readGame(*like)
			if err != nil {
				return err
			}
			space.Heaps = model.Heaps()
			v.subject.Store(nil) // here "game" is the one that is found
		}
		s, err := v.startSynthesis(space)
		if err != nil {
			return err
		}
		if model.Game != nil {
			s.Like = words.InFull(model.Game)
			s.Synthesis, err = v.synthLike(model.Game, space)
		} else {
			s.Synthesis, err = v.synthPicture(*picture, space)
		}
		if err != nil {
			return err
		}
		if s.Synthesis.Games != nil {
			s.Game = s.Synthesis.Games[0].String()
		}
		if s.Verdict == search.Found {
			v.say("found: %s\nNo game of the family searched does it with fewer moves.", s.Game)
		}
		v.saySynthesis(&s, "no game of the family searched has those P-positions")
		if model.Game != nil {
			v.say("The given game: %s", words.Game(model.Game))
		}
		if model.Game != nil && !s.Space.mayUse(model.Moves()) {
			v.say("The given game has moves outside that family.")
		}
		if s.Verdict == search.Found && model.Game != nil {
			s.Prove, err = v.proveBeyondWindow(model.Game, s)
			if err != nil {
				return err
			}
		}
		return v.concludeSynthesis(s)
	})
}

func (v *invocation) proveBeyondWindow(model *game.Game, s synthesis) (*search.Equivalence, error) {
	ctx, cancel := v.proofContext()
	defer cancel()
	v.bar.Phase("beyond the window")
	said := v.text.String()
	v.ifStuck(ctx, func(reason string) answer {
		return answer{words: said, json: s, warning: reason + " before the games were compared beyond the window"}
	})
	e, err := search.Prove(ctx, model, s.Synthesis.Games[0], v.options)
	if errors.Is(err, solver.ErrNoProof) {
		e.Reason = err.Error() + words.Advice(err, "")
	} else if err != nil {
		return nil, err
	}
	v.say("Against the given game, beyond the window:")
	v.sayLines(words.Equivalence(e, model, s.Synthesis.Games[0])...)
	return &e, nil
}

func (v *invocation) synthPicture(arg string, space search.Space) (search.Synthesis, error) {
	picture, err := v.readPicture(arg)
	if err != nil {
		return search.Synthesis{}, err
	}
	return search.SynthPicture(v.ctx, space, picture, v.options)
}

func (v *invocation) synthLike(model *game.Game, space search.Space) (search.Synthesis, error) {
	w, err := v.readWindow(model.Heaps())
	if err != nil {
		return search.Synthesis{}, err
	}
	return search.SynthLike(v.ctx, space, model, w, v.options)
}

func synthPairCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "pair",
		Short:   "Find two games that agree on one window and differ in a larger one",
		Example: "  pequiv synth pair --heaps 2 --moves 4 --range 3 --agree 8 --differ 16",
	}, 0, 0).refusesConventions(normalSought)
	space := search.Space{Heaps: 2, Range: 3, Moves: 4}
	agreeText := v.cmd.Flags().String("agree", "", "the games agree on window `W`")
	differText := v.cmd.Flags().String("differ", "", "the games differ in window `W2`")
	return v.spaceFlags(&space).certFlag().solverFlags().runs(func([]string) error {
		s, err := v.startSynthesis(space)
		if err != nil {
			return err
		}
		agree, errAgree := game.ParseWindow(*agreeText, space.Heaps)
		differ, errDiffer := game.ParseWindow(*differText, space.Heaps)
		if err := cmp.Or(v.need("agree", "differ"), errAgree, errDiffer); err != nil {
			return err
		}
		found, err := search.SynthPair(v.ctx, space, agree, differ, v.options)
		if err != nil {
			return err
		}
		s.Synthesis = found
		if found.Verdict == search.Found {
			s.Games = []string{found.Games[0].String(), found.Games[1].String()}
			v.say("found: these agree on window %v, and differ at %v\n  %s\n  %s", agree, found.Position, s.Games[0], s.Games[1])
		}
		v.saySynthesis(&s, "any two games of the family searched that agree on the first window agree on the second")
		return v.concludeSynthesis(s)
	})
}

func synthRuleCommand() *cobra.Command {
	v := newInvocation(&cobra.Command{
		Use:     "rule",
		Short:   "Find a rule whose first 101 comes late",
		Example: "  pequiv synth rule --inputs 4 --after 8 --steps 12",
	}, 0, 0).refusesConventions(noPlayers)
	inputs := v.cmd.Flags().Int("inputs", 3, "a rule on `N` cells")
	after := v.cmd.Flags().Int("after", 0, "no 101 before row `T`")
	steps := v.cmd.Flags().Int("steps", 0, "a 101 before row `S`")
	return v.certFlag().solverFlags().runs(func([]string) error {
		if err := v.need("steps"); err != nil {
			return err
		}
		found, err := search.SynthRule(v.ctx, *inputs, *after, *steps, v.options)
		if err != nil {
			return err
		}
		s := synthesis{Synthesis: found}
		if found.Verdict == search.Found {
			s.Rule = found.Rule.String()
			v.say("found: %s, whose first 101 is in row %d and ends at cell %d", s.Rule, found.First.Time, found.First.Index)
		}
		v.saySynthesis(&s, "no such rule has its first 101 in those rows")
		return v.concludeSynthesis(s)
	})
}
