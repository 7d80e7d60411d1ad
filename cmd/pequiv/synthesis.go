package main

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search"
	"github.com/pequiv/pequiv/search/solver"
)

// A synthesis is the JSON of the synth commands.
type synthesis struct {
	search.Synthesis
	Game  string              `json:"game,omitempty"`
	Games []string            `json:"games,omitempty"`
	Rule  string              `json:"rule,omitempty"`
	Prove *search.Equivalence `json:"prove,omitempty"`
	// Space is nil for a rule.
	Space *searchedSpace `json:"family,omitempty"`
	// RestsOn is set where the verdict says that something does not exist.
	RestsOn basis  `json:"rests_on,omitempty"`
	Like    string `json:"like,omitempty"`
}

// A basis is the reason to believe that something does not exist.
type basis string

const (
	checkedProof basis = "checked_proof"
	solversWord  basis = "solver_word"
)

// A searchedSpace is all that a verdict speaks of.
type searchedSpace struct {
	search.Space
	LowersTotal bool `json:"lowers_total"`
}

func (f *searchedSpace) words() string {
	moves := fmt.Sprintf("1 to %d moves", f.Moves)
	if f.Moves == 1 {
		moves = "1 move"
	}
	return fmt.Sprintf("The family searched: games on %s with %s, with entries in -%d..%[3]d, where every move lowers the total.",
		words.Plural(f.Heaps, "heap"), moves, f.Range)
}

// mayUse reports whether all these moves were searched.
func (f *searchedSpace) mayUse(moves []game.Move) bool {
	return !slices.ContainsFunc(moves, func(m game.Move) bool {
		return game.Position(m).Total() >= 0 || slices.Min(m) < -f.Range || slices.Max(m) > f.Range
	})
}

// startSynthesis checks a family, and sees to it that every verdict names it.
func (v *invocation) startSynthesis(f search.Space) (synthesis, error) {
	candidates, err := f.Candidates()
	if err != nil {
		return synthesis{}, err
	}
	f.Moves = min(f.Moves, len(candidates))
	space := &searchedSpace{Space: f, LowersTotal: true}
	v.ifStuck(v.ctx, func(reason string) answer {
		s := synthesis{Space: space}
		s.Verdict, s.Reason = search.Unknown, reason
		return answer{words: unknown(reason).words + space.words() + "\n", json: s}
	})
	return synthesis{Space: space}, nil
}

// saySynthesis words the verdicts other than found, and what any verdict covers and rests on.
func (v *invocation) saySynthesis(s *synthesis, none string) {
	// That a game of several moves has the fewest is a claim of "none" too.
	fewest := s.Verdict == search.Found && s.Game != "" && len(s.Synthesis.Games[0].Moves()) > 1
	if s.Verdict == search.None || fewest {
		s.RestsOn = checkedProof
		if s.Certificate == nil {
			s.RestsOn = solversWord
		}
	}
	switch {
	case s.Verdict == search.None:
		v.say("none: %s", none)
	case s.Verdict == search.Unknown && s.Game != "":
		v.say("unknown: %s\n%s fits, but fewer moves may do.", s.Reason, s.Game)
	case s.Verdict == search.Unknown:
		v.sayLines(words.Unknown(s.Conclusion))
	}
	if s.Space != nil {
		v.say("%s", s.Space.words())
	}
	switch {
	case s.RestsOn == solversWord && fewest:
		v.say("The solver wrote no proof, so that fewer moves cannot do it rests on its word.")
	case s.RestsOn == solversWord:
		v.say("The solver wrote no proof, so this rests on its word.")
	case s.Verdict == search.None:
		v.say("The proof has passed the checker.")
	case s.Verdict == search.Found && v.cert != "" && s.Certificate == nil:
		v.say("No certificate is written, as this example needs none.")
	}
}

func (v *invocation) concludeSynthesis(s synthesis) error {
	return conclude(v, s, s.Conclusion, func() error {
		if s.RestsOn == solversWord && v.cert != "" {
			return solver.ErrNoProof
		}
		return nil
	})
}
