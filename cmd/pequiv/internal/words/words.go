// Package words has the sentences for verdicts, which the commands print and the page shows.
package words

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/advice"
	"github.com/pequiv/pequiv/internal/unfinished"
	"github.com/pequiv/pequiv/search"
)

// Noun is what some games are described and compared by.
func Noun(games ...*game.Game) string {
	switch {
	case !games[0].Convention().Grundy:
		return "outcome"
	case slices.ContainsFunc(games, func(g *game.Game) bool { return !g.Convention().Misere }):
		return "Grundy value"
	}
	return "misère Grundy value"
}

// Advice names the flag that bears on an error of the library, after the smaller
// question that might be asked, if there is one. It is empty if no flag does.
func Advice(err error, smaller string) string {
	switch advice.Of(err) {
	case advice.Memory:
		if smaller != "" {
			return "; " + smaller + ", or raise --max-memory"
		}
		return "; raise --max-memory"
	case advice.Rest:
		return "; see --rest"
	case advice.Solver:
		return "; see --solver"
	default:
		return ""
	}
}

// Unknown says why there is no verdict.
func Unknown(c search.Conclusion) string {
	return "unknown: " + c.Reason + Advice(unfinished.CauseOf(c), "")
}

// Solution is the verdict of solve, without the theorem.
func Solution(s search.Solution) []string {
	if s.Verdict == search.Solved {
		return []string{fmt.Sprintf("solved: %s; the statement has passed the checker", Method(s.Method))}
	}
	lines := []string{Unknown(s.Conclusion)}
	if s.SearchedBelow > 0 {
		lines = append(lines, fmt.Sprintf("The search covered the positions with fewer than %d matches.", s.SearchedBelow))
	}
	return lines
}

// Equivalence is the verdict of prove.
func Equivalence(e search.Equivalence, a, b *game.Game) []string {
	switch {
	case e.Verdict == search.Equivalent:
		return append([]string{fmt.Sprintf("equivalent: the same %s at every position", Noun(a, b)), Proof(e.Proof)}, inSums(a, b)...)
	case e.Verdict == search.Differ && *e.Smallest:
		return []string{fmt.Sprintf("differ: the smallest difference is at %v", e.Position), Difference(e.Difference)}
	case e.Verdict == search.Differ:
		return []string{
			fmt.Sprintf("differ: there is a difference at %v", e.Position), Difference(e.Difference),
			fmt.Sprintf("It is not shown to be the smallest of all, only of window %v.", e.Among),
		}
	case e.Window != nil:
		return []string{Unknown(e.Conclusion), fmt.Sprintf("The games agree on window %v; beyond it nothing is known.", e.Window)}
	}
	return []string{Unknown(e.Conclusion)}
}

// inSums says what it means for sums that two games agree everywhere.
func inSums(a, b *game.Game) []string {
	switch {
	case !a.Convention().Grundy:
		return nil
	case a.Convention().Misere || b.Convention().Misere:
		return []string{"In misère play that does not let one replace the other in a sum."}
	}
	return []string{"So either can replace the other in any sum."}
}

// Proof outlines a proof.
func Proof(p *search.Proof) string {
	how := Method(p.Method)
	switch p.Method {
	case search.Period:
		how = fmt.Sprintf("through period %d after preperiod %d", p.Cycle.Period, p.Cycle.Preperiod)
	case search.Sectors:
		how = fmt.Sprintf("by sectors that both games share, from the positions with fewer than %d matches", p.Core)
	case search.Induction:
		how = fmt.Sprintf("by induction over %s with %s", Plural(p.Cells, "cell"), Plural(p.Lemmas, "lemma"))
	case search.Automaton:
		how = fmt.Sprintf("by an automaton of %s that both games share", Plural(p.States, "state"))
	case search.Bands:
		how = fmt.Sprintf("by a closed set of bands, which an automaton of %s accepts", Plural(p.States, "state"))
	case search.Split:
		how = fmt.Sprintf("by a total that no move changes, with %s for the total 1", Plural(p.Parts, "modular part"))
	default:
	}
	return fmt.Sprintf("Proved %s; the proof has passed the checker.", how)
}

// Difference says, on two lines, who wins in each game.
func Difference(d search.Difference) string {
	return fmt.Sprintf("  first game:  %s\n  second game: %s", Analysis(d.Position, *d.First), Analysis(d.Position, *d.Second))
}

// Analysis says who wins a position, and how.
func Analysis(at game.Position, a engine.Analysis) string {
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

// Method says how a closed form is given.
func Method(m search.Method) string {
	switch m {
	case search.Period:
		return "by its period"
	case search.Automaton:
		return "by an automaton"
	default:
		return "by " + string(m)
	}
}

// Plural counts a noun.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
