package coq

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func automatic(c *claim.Automatic) (theorem, error) { return automaticFamily(c.General()) }

func automaticFamily(c *claim.AutomaticFamily) (theorem, error) {
	if _, readable := recurrenceOf(c.Substitution); !readable && hasUntil(c) {
		return theorem{}, &UncoveredError{Kind: kindOf(c), Part: "an ending in the numeration " + c.Substitution.String()}
	}
	if len(c.Games) == 2 {
		return commonAutomaton(c), nil
	}
	// Here the automaton is part of the statement, so it stands with the game.
	a := byAutomaton{AutomaticFamily: c, numeration: "numeration", table: "table"}
	return theorem{
		needs:       a.needs(),
		reads:       []string{"Numeration", "Automaton"},
		certificate: a.defineOthers(),
		definitions: defineGame("G", c.Games[0]) + "\n" + defineTable(c),
		statement:   a.statement("G"),
		proof:       a.proof("G", c.Games[0]),
	}, nil
}

func hasUntil(c *claim.AutomaticFamily) bool {
	return slices.ContainsFunc(c.Games, func(f claim.Family) bool { return f.Until != nil })
}

func commonAutomaton(c *claim.AutomaticFamily) theorem {
	a := inCertificate(c)
	names := "x"
	if c.Games[0].Grundy {
		names = "x v"
	}
	return theorem{
		needs:       a.needs(),
		certificate: a.certificate(),
		definitions: definePair(c.Games[0], c.Games[1]),
		statement:   sameValues(c.Games[0].Grundy),
		proof: a.assert("a", "A", c.Games[0]) + a.assert("b", "B", c.Games[1]) +
			fmt.Sprintf("\n  intros %s X. exact (iff_trans (a %[1]s X) (iff_sym (b %[1]s X))).", names),
	}
}

// A byAutomaton writes the proof that a claim's automaton solves one of its games.
type byAutomaton struct {
	*claim.AutomaticFamily
	// These are the names in Coq of the substitution and of the automaton.
	numeration, table string
}

// inCertificate is for a theorem that does not name the automaton.
func inCertificate(c *claim.AutomaticFamily) byAutomaton {
	return byAutomaton{AutomaticFamily: c, numeration: "Certificate.numeration", table: "Certificate.table"}
}

func (a byAutomaton) certificate() string { return defineTable(a.AutomaticFamily) + a.defineOthers() }

func (a byAutomaton) needs() []string {
	files := []string{"Numeration", "Automaton", "Automatic"}
	if a.HasNimHeap() {
		files = append(files, "NimHeap")
	}
	if hasUntil(a.AutomaticFamily) {
		files = append(files, "EndingAutomaton")
	}
	return files
}

func defineTable(c *claim.AutomaticFamily) string {
	return fmt.Sprintf("Definition numeration : substitution := %s%%nat.\n\n%s", vectors(c.Substitution), defineAutomaton("table", c.Automaton))
}

func defineAutomaton(name string, a claim.Automaton) string {
	const indent = "    "
	row := func(next claim.Vector) string { return longList(next, strconv.Itoa, indent) }
	return fmt.Sprintf("Definition %s : automaton := {|\n  transitions :=\n   %s;\n  outputs := %s |}.\n", name, longList(a.Next, row, indent), row(a.Values))
}

// defineOthers names the automata of the flags and of the endings.
func (a byAutomaton) defineOthers() string {
	var b strings.Builder
	for i, flag := range a.Flags {
		b.WriteString(defineAutomaton(fmt.Sprint("flag", i), flag.Automaton))
	}
	for i, ended := range a.Endings {
		b.WriteString(defineAutomaton(fmt.Sprint("ending", i), ended.Automaton))
	}
	return b.String()
}

// flagsOf lists those that a game needs, each with its steps from the last to the first.
func (a byAutomaton) flagsOf(f claim.Family) string {
	var needed []string
	for i, flag := range a.Flags {
		startsWithSteps := func(l claim.LinearSet) bool {
			return len(flag.Steps) <= len(l.Steps) && slices.EqualFunc(flag.Steps, l.Steps[:len(flag.Steps)], slices.Equal)
		}
		if flag.Sink == f.Sink && slices.ContainsFunc(a.Played(f).Sets, startsWithSteps) {
			steps := slices.Clone(flag.Steps)
			slices.Reverse(steps)
			needed = append(needed, fmt.Sprintf("(%s, Certificate.flag%d)", vectors(steps), i))
		}
	}
	return "[" + strings.Join(needed, ";\n     ") + "]"
}

// statement says that the automaton solves the game of a name.
func (a byAutomaton) statement(game string) string {
	value := fmt.Sprintf("Automaton.value_at %s %s", a.numeration, a.table)
	switch {
	case a.HasNimHeap():
		return fmt.Sprintf("forall x v, on_board %s x -> (grundy %[1]s x v <-> 0 <= v /\\ %s (x ++ [v]) = 0)", game, value)
	case a.Games[0].Grundy:
		return fmt.Sprintf("forall x v, on_board %s x -> (grundy %[1]s x v <-> v = %s x)", game, value)
	}
	return fmt.Sprintf("forall x, on_board %s x -> (isP %[1]s x <-> %s x = 0)", game, value)
}

// proof is the tactics for the statement.
func (a byAutomaton) proof(game string, f claim.Family) string {
	lemma := "Automatic.automatic_isP"
	if a.HasNimHeap() {
		lemma = "NimHeap.sum_grundy"
	} else if f.Grundy {
		lemma = "Automatic.automatic_grundy"
	}
	ending, shown := a.ending(game, f)
	return fmt.Sprintf("\n  refine (%s %s (Flags.Build_automata %s %s\n    %s) %s %s _ _).\n  %s.\n  %s.",
		lemma, a.numeration, a.table, ending, a.flagsOf(f), game, vector(f.Weights), shown, computed)
}

// ending returns the automaton that is 0 where a game has ended, and the tactic that shows this.
func (a byAutomaton) ending(game string, f claim.Family) (automaton, tactic string) {
	automaton = "Flags.never"
	if f.Until == nil {
		return automaton, "now apply Automatic.no_ending"
	}
	if i := slices.IndexFunc(a.Endings, func(e claim.Ended) bool { return e.Until.Equal(*f.Until) }); i >= 0 {
		automaton = fmt.Sprint("Certificate.ending", i)
	}
	lemma := "ending_shown"
	if a.HasNimHeap() {
		lemma += "_beside"
	}
	recurrence, _ := recurrenceOf(a.Substitution) // a numeration without one has been refused
	until := constructors.ReplaceAllString(endingOf(f.Game).tree(), "Term.$0")
	return automaton, fmt.Sprintf("refine (EndingAutomaton.%s _ %s _ %s (%s) _ _); [reflexivity | %s]", lemma, vector(recurrence), game, until, computed)
}

// assert is the tactics that make the statement a hypothesis.
func (a byAutomaton) assert(hypothesis, game string, f claim.Family) string {
	return fmt.Sprintf("\n  assert (%s : %s). {%s }", hypothesis, a.statement(game), a.proof(game, f))
}
