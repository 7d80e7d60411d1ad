package coq_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/notation"
	"github.com/pequiv/pequiv/internal/terms"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// readFormula returns a formula for the plain evaluator, and as a claim has it.
func readFormula(t *testing.T, text string, heaps int, grundy bool) (expr.Formula, claim.Term) {
	t.Helper()
	f, _, err := notation.ReadFormula(t.Context(), text, heaps, grundy, expr.Point{})
	require.NoError(t, err, text)
	term, err := terms.Of(f)
	require.NoError(t, err, text)
	return f, term
}

func TestFormulasAreSpeltAsByHand(t *testing.T) {
	for text, want := range map[string]string{
		"x xor y xor 3 = 0":                        "Z.lxor (Z.lxor x y) 3 = 0",
		"min(x,y) = floor(phi*abs(x - y))":         "Z.min x y = (Z.abs (x - y) + Z.sqrt (5 * Z.abs (x - y) * Z.abs (x - y))) / 2",
		"x/2 < y/3 or (x = 1 and y <= 2)":          `3 * x < 2 * y \/ (x = 1 /\ y <= 2)`,
		"(4x + y) mod 14 != 3*(x div 2) - (y - 1)": "(4 * x + y) mod 14 <> 3 * (x / 2) - y + 1",
	} {
		_, term := readFormula(t, text, 2, false)
		spelt, err := coq.Spell(term, 2)
		require.NoError(t, err)
		assert.Equal(t, want, spelt.Plain)
	}
}

func TestWhatHasNoFormInIntegersIsNamed(t *testing.T) {
	x, root := claim.Term{Op: claim.Heap}, func(n int) claim.Term { return claim.Term{Op: claim.Root, N: n} }
	for want, term := range map[string]claim.Term{
		"a product of heaps":   claim.Apply(claim.Multiply, x, x),
		"a division by a heap": claim.Apply(claim.Mod, x, x),
		"or by 0":              claim.Apply(claim.Div, x, claim.Term{Op: claim.Number}),
		"a negative number":    claim.Apply(claim.Div, x, claim.Apply(claim.Subtract, root(1), root(2))),
		"two different fields": claim.Apply(claim.Add, root(2), root(3)),
		"need not be whole":    claim.Apply(claim.Xor, x, root(2)),
	} {
		_, err := coq.Spell(term, 1)
		assert.ErrorContains(t, err, want)
	}
}

// A formulaSource makes up formulas on two heaps. Those with a root have no xor.
type formulaSource struct {
	*rand.Rand
	root string
}

func (s formulaSource) pick(options ...string) string { return options[s.IntN(len(options))] }

func (s formulaSource) number(depth int) string {
	if depth == 0 {
		return s.pick("x", "y", "x", "y", fmt.Sprintf("(%d)", s.IntN(12)-4))
	}
	shape := s.pick("A + B", "A - B", "A - B", "-A", "K*A", "A*(-K)", "A/K", "A div K", "A mod K", "min(A,B)", "max(A,B)", "abs(A)", "floor(A)", "special", "special")
	if shape == "special" && s.root == "" {
		shape = "floor(A) xor floor(B)"
	} else if shape == "special" {
		shape = s.pick("R*A", "A/R", "floor(R*abs(A))", "floor((R - K)*abs(A))", "A + R")
	}
	a, b := s.number(depth-1), s.number(s.IntN(depth))
	return "(" + strings.NewReplacer("A", a, "B", b, "K", fmt.Sprint(2+s.IntN(3)), "R", s.root).Replace(shape) + ")"
}

func (s formulaSource) condition(depth, numberDepth int) string {
	if depth == 0 {
		// The reader refuses a comparison of constants.
		sides := []string{s.number(numberDepth), s.number(s.IntN(numberDepth + 1))}
		if !strings.ContainsAny(strings.NewReplacer("max", "", "xor", "").Replace(sides[0]), "xy") {
			sides[0] += " + x"
		}
		return strings.Join(sides, s.pick(" <= ", " < ", " = ", " != ", " > "))
	}
	shape := s.pick("(A) and (B)", "(A) or (B)", "(A) and (B) and x != y", "(A) or (B) or x = 2", "not (A)")
	return strings.NewReplacer("A", s.condition(depth-1, numberDepth), "B", s.condition(s.IntN(depth), numberDepth)).Replace(shape)
}

func TestTheArithmeticMeansWhatTheFormulaDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(27, 1))
	positions := [][]int{{0, 0}, {0, 1}, {1, 0}, {2, 2}, {3, 5}, {8, 5}, {4, 11}, {1000, 1618}, {98765, 4321}}
	var b strings.Builder
	fmt.Fprintf(&b, "Import Game Term.\nDefinition points := %s.\n", strings.ReplaceAll(fmt.Sprint(positions), " ", "; "))
	for i := range 240 {
		source, grundy := formulaSource{random, []string{"", "phi", "", "sqrt(8)"}[i/2%4]}, i%2 == 0
		text := source.condition(i%3, 2)
		if grundy {
			text = "floor(" + source.number(3) + ")"
		}
		f, term := readFormula(t, text, 2, grundy)
		spelt, err := coq.Spell(term, 2)
		require.NoError(t, err, text)
		var values []string
		for _, p := range positions {
			value, err := f.At(p)
			require.NoError(t, err, text)
			values = append(values, fmt.Sprint(value))
		}
		meaning, value := "eval", fmt.Sprintf("eval (%s)", spelt.Tree)
		if !grundy {
			meaning, value = "holds", fmt.Sprintf("fun p => if test (%s) p then 0 else 1", spelt.Tree)
			fmt.Fprintf(&b, "Goal test (%s) = %s. exact eq_refl. Qed.\n", spelt.Tree, spelt.Predicate)
		}
		fmt.Fprintf(&b, "Goal forall x y, %s (%s) [x; y] = (%s). exact (fun _ _ => eq_refl). Qed.\n", meaning, spelt.Tree, spelt.Plain)
		fmt.Fprintf(&b, "Goal map (%s) points = [%s]. vm_compute. exact eq_refl. Qed.\n", value, strings.Join(values, "; "))
	}
	out, err := script(t, []string{"Game", "Term"}, b.String())
	require.NoError(t, err, out)
}
