package coq

import (
	"fmt"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// defineFan writes the rays, each with the margins of its zone.
func defineFan(r claim.Repeats) string {
	half := func(h claim.Half) string { return tuple(claim.Vector{h.Normal.X, h.Normal.Y, h.Least}) }
	return fmt.Sprintf("Definition fan : list (Z * Z * list (Z * Z * Z)) := %s.\n", lines(r.Shifts(), func(s claim.Shift) string {
		const axes = 2 // the library adds these sides itself
		return fmt.Sprintf("(%s, %s)", tuple(s.Step.Vector(2)), listOf(s.Zone[axes:], half))
	}, "  "))
}

func commonFan(c *claim.CommonFan) (theorem, error) {
	a, b := claim.Family{Game: c.Games[0]}, claim.Family{Game: c.Games[1]}
	if c.Cycle != nil {
		return bySharedPeriod(a, b, c.Cycle.Common(c.EndingCycle)), nil
	}
	return theorem{
		needs:       []string{"Core"},
		certificate: defineFan(c.Repeats),
		definitions: definePair(a, b),
		statement:   sameValues(a.Grundy),
		proof: fmt.Sprintf("refine (Core.share_fan_sound A B %t %s %s Certificate.fan _ _ _);\n  [reflexivity .. | %s].",
			a.Grundy, vector(a.Weights), vector(b.Weights), computed),
	}, nil
}

func closedForm(c *claim.ClosedForm) (theorem, error) {
	g := claim.Family{Game: c.Game}
	switch {
	case c.Cycle != nil:
		return bySequence("closed-form", g, c.Repeats, c.Statement)
	case c.Statement == nil:
		return theorem{}, &UncoveredError{"closed-form", "no statement"}
	case !g.Grundy && isPlain(c.Statement):
		return byCases(c), nil
	}
	t := theorem{
		needs:       []string{"Rules", "Sectors"},
		reads:       []string{"Statement"},
		certificate: defineFan(c.Repeats),
		definitions: defineGame("G", g) + "\n" + defineStatement("closed_form", c.Statement),
		statement:   "forall x y, 0 <= x -> 0 <= y -> (isP G [x; y] <-> value closed_form x y = 0)",
		proof:       "intros x y X Y. " + bySectors(c.Game, "closed_form", "[x; y]"),
	}
	if g.Grundy {
		t.statement = "forall x y v, 0 <= x -> 0 <= y -> (grundy G [x; y] v <-> v = value closed_form x y)"
		t.proof = "intros x y v X Y. " + bySectors(c.Game, "closed_form", "[x; y] v")
	}
	return t, nil
}

// bySectors is the tactic that proves a statement right at a position of G, given Certificate.fan.
func bySectors(g claim.Game, statement, at string) string {
	return fmt.Sprintf("refine (Sectors.has_statement_sound G %t %s Certificate.fan %s _ _ %s _);\n  [reflexivity | %s | now apply Rules.on_board_2].",
		g.Grundy, vector(g.Weights), statement, at, computed)
}
