package coq

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Beyond these sizes a statement of outcomes is no easier to read in plain arithmetic.
const plainSectors, plainResidues = 8, 100

// isPlain reports whether a statement of outcomes is a few short cases, with no exceptions.
func isPlain(s *claim.Statement) bool {
	long := func(s claim.Sector) bool {
		if len(s.Residues) == 0 {
			return len(s.Forms) > 0
		}
		return len(s.Forms) == 0 || len(s.Residues) > 1 || len(s.Residues[0].At) > plainResidues
	}
	return len(s.Seams)+len(s.Exceptions) == 0 && len(s.Sectors) <= plainSectors && !slices.ContainsFunc(s.Sectors, long)
}

func listedResidues(s claim.Sector) []claim.Vector {
	if len(s.Residues) == 0 {
		return nil
	}
	return s.Residues[0].At
}

// byCases states a plain statement in arithmetic.
func byCases(c *claim.ClosedForm) theorem {
	var cases []string
	var tidy strings.Builder
	for _, s := range c.Statement.Sectors {
		if len(s.Forms) > 0 || s.Otherwise == 0 {
			cases = append(cases, caseOf(s))
		}
		for _, form := range s.Forms {
			fmt.Fprintf(&tidy, "\n  replace (%s * x + %s * y) with (%s) by ring.", number(form[0]), number(form[1]), linear(form))
		}
	}
	if cases == nil {
		cases = []string{"False"}
	}
	data := lines(c.Statement.Sectors, func(s claim.Sector) string {
		return fmt.Sprintf("Build_case %s %s %t (%s %s)", listOf(s.Sides, tuple), listOf(s.Forms, tuple), s.Otherwise != 0,
			[]string{"id", "singles", "pairs"}[len(s.Forms)], listOf(listedResidues(s), tuple))
	}, "  ")
	return theorem{
		needs:       []string{"Rules", "Statement", "Sectors", "Cases"},
		certificate: defineFan(c.Repeats) + "Definition cases := " + data + ".",
		definitions: defineGame("G", claim.Family{Game: c.Game}),
		statement:   "forall x y, 0 <= x -> 0 <= y ->\n  (isP G [x; y] <->\n     " + strings.Join(cases, "\n  \\/ ") + ")",
		proof: fmt.Sprintf(`intros x y X Y. transitivity (Statement.value (Cases.statement_of Certificate.cases) x y = 0).
  %s
  rewrite Cases.cases_iff. unfold Certificate.cases. Cases.unfold_cases.%s
  Cases.settle.`, bySectors(c.Game, "(Cases.statement_of Certificate.cases)", "[x; y]"), &tidy),
	}
}

// caseOf says that a position lies in a sector, and is P there.
func caseOf(s claim.Sector) string {
	var conditions, residues []string
	for _, side := range s.Sides {
		if side[0] < 0 || side[0] == 0 && side[1] < 0 {
			conditions = append(conditions, fmt.Sprintf("%s <= %d", linear(claim.Vector{-side[0], -side[1]}), -side[2]))
		} else {
			conditions = append(conditions, fmt.Sprintf("%s >= %d", linear(side), side[2]))
		}
	}
	for _, form := range s.Forms {
		sum := linear(form)
		if len(sum) > len("x") {
			sum = "(" + sum + ")"
		}
		residues = append(residues, fmt.Sprintf("%s mod %d", sum, form[2]))
	}
	if residues != nil {
		among := fmt.Sprintf("In (%s) %s", strings.Join(residues, ", "), longList(listedResidues(s), tuple, "        "))
		if s.Otherwise == 0 {
			among = "~ " + among
		}
		conditions = append(conditions, among)
	}
	if conditions == nil {
		return "True"
	}
	return strings.Join(conditions, ` /\ `)
}

// linear spells ax + by, for the first two entries of a side or a form.
func linear(v claim.Vector) string {
	text := ""
	for j, name := range []string{"x", "y"} {
		n, sign := v[j], " + "
		if n < 0 {
			n, sign = -n, " - "
		}
		switch n {
		case 0:
		case 1:
			text += sign + name
		default:
			text += fmt.Sprintf("%s%d * %s", sign, n, name)
		}
	}
	if text == "" {
		return "0"
	}
	return strings.TrimSpace(strings.TrimPrefix(text, " + "))
}
