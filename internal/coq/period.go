package coq

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// longestSequence bounds the values that a file spells out, and the amounts that it lists.
const longestSequence = 1 << 20

// periodNeeds names the library files for the periods of some games.
func periodNeeds(games ...claim.Family) []string {
	if slices.ContainsFunc(games, func(g claim.Family) bool { return g.Until != nil }) {
		return []string{"Rules", "Period", "PeriodEnding"}
	}
	return []string{"Rules", "Period"}
}

// endingRepeats is the tactic for the goal that a game's ending repeats with the cycle.
func endingRepeats(g claim.Family) string {
	if g.Until == nil {
		return "now apply Period.no_ending"
	}
	recurrence, _ := recurrenceOf(claim.Binary)
	return fmt.Sprintf("apply (PeriodEnding.ending_cycles_sound %s%%nat %s (%s)); [reflexivity | %s]",
		vectors(claim.Binary), vector(recurrence), constructors.ReplaceAllString(endingOf(g.Game).tree(), "Term.$0"), computed)
}

// constructors matches those of Term.v in a tree.
var constructors = regexp.MustCompile(`[A-Z]\w*`)

// bySequence states the values of a game on one heap as solve does: those before the period, and then the period.
func bySequence(kind claim.Kind, g claim.Family, r claim.Repeats, s *claim.Statement) (theorem, error) {
	cycle, common := *r.Cycle, r.Cycle.Common(r.EndingCycle)
	values, err := sequenceOf(kind, cycle, s)
	if err != nil {
		return theorem{}, err
	}
	t := theorem{needs: periodNeeds(g), reads: []string{"Sequence"}}
	t.definitions = fmt.Sprintf("%s\nDefinition start : list Z := %s.\nDefinition period : list Z := %s.", defineGame("G", g),
		longList(values[:cycle.Start], strconv.Itoa, "  "), longList(values[cycle.Start:], strconv.Itoa, "  "))
	value := ""
	t.statement = "forall n, 0 <= n -> (isP G [n] <-> sequence start period n = 0)"
	if g.Grundy {
		value = " v"
		t.statement = "forall n v, 0 <= n -> (grundy G [n] v <-> v = sequence start period n)"
	}
	t.proof = fmt.Sprintf(`intros n%[1]s N. refine (Period.has_sequence_sound G %[2]t %d %d start period _ _ [n]%[1]s _);
  [%[5]s | %s | now apply Rules.on_board_1].`, value, g.Grundy, common.Start, common.Period, endingRepeats(g), computed)
	return t, nil
}

// sequenceOf returns the values that a statement gives before the cycle's second turn.
func sequenceOf(kind claim.Kind, cycle claim.Cycle, s *claim.Statement) ([]int, error) {
	if s == nil {
		return nil, &UncoveredError{kind, "no statement"}
	}
	if cycle.Start+cycle.Period > longestSequence {
		return nil, &UncoveredError{kind, fmt.Sprintf("a preperiod and period of more than %d in all", longestSequence)}
	}
	reading, err := s.Read(1, claim.Budget{Context: context.Background(), Bytes: 1 << 30})
	if err != nil {
		return nil, err
	}
	values := make([]int, cycle.Start+cycle.Period)
	for n := range values {
		values[n] = reading.At(claim.Point{X: n})
	}
	return values, nil
}

// bySharedPeriod states that two games on one heap agree.
func bySharedPeriod(a, b claim.Family, cycle claim.Cycle) theorem {
	return theorem{
		needs:       periodNeeds(a, b),
		definitions: definePair(a, b),
		statement:   sameValues(a.Grundy),
		proof: fmt.Sprintf("refine (Period.share_period_sound A B %t %d %d _ _ _);\n  [%s | %s | %s].",
			a.Grundy, cycle.Start, cycle.Period, endingRepeats(a), endingRepeats(b), computed),
	}
}

func periodic(c *claim.Periodic) (theorem, error) {
	return bySharedPeriod(claim.Family{Game: c.Games[0]}, claim.Family{Game: c.Games[1]}, claim.Cycle{Start: c.Start, Period: c.Period}), nil
}

func periodicFamily(c *claim.PeriodicFamily) (theorem, error) {
	games := make([]claim.Family, len(c.Games))
	for i, s := range c.Games {
		var err error
		if games[i], err = asLinearSets(s); err != nil {
			return theorem{}, err
		}
	}
	if len(games) == 2 {
		return bySharedPeriod(games[0], games[1], c.Cycle.Common(c.EndingCycle)), nil
	}
	return bySequence("periodic-family", games[0], claim.Repeats{Cycle: &c.Cycle, EndingCycle: c.EndingCycle}, c.Statement)
}

// asLinearSets is for a game whose amounts are arithmetic progressions. It lists the terms of each up to its last exception.
func asLinearSets(s claim.Subtraction) (claim.Family, error) {
	listed := slices.Clone(s.Listed)
	var sets []claim.LinearSet
	for _, part := range s.Parts {
		if part.Sequence != claim.Naturals || len(part.Polynomial) != 2 || part.Polynomial[1]*part.Modulus%part.Denominator != 0 {
			return claim.Family{}, &UncoveredError{"periodic-family", "amounts that are no arithmetic progression"}
		}
		k := part.From + ((part.Residue-part.From)%part.Modulus+part.Modulus)%part.Modulus
		amount := (part.Polynomial[0] + part.Polynomial[1]*k) / part.Denominator
		step := part.Polynomial[1] * part.Modulus / part.Denominator
		last := slices.Max(append([]int{0}, part.Except...))
		if last > longestSequence {
			return claim.Family{}, &UncoveredError{"periodic-family", fmt.Sprintf("an exception above %d", longestSequence)}
		}
		for ; amount <= last; amount += step {
			if !slices.Contains(part.Except, amount) {
				listed = append(listed, amount)
			}
		}
		sets = append(sets, claim.LinearSet{First: claim.Vector{-amount}, Steps: []claim.Vector{{-step}}})
	}
	return claim.Family{Game: s.With(listed), Sets: sets}, nil
}
