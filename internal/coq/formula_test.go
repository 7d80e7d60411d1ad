package coq_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search"
)

const threeHeapNim = "subtract {(k,0,0),(0,k,0),(0,0,k) : k>=1}"

// solvedByFormula returns the claim for the formula that solve finds, or nil if it finds none.
func solvedByFormula(t *testing.T, g *game.Game) *claim.Formula {
	t.Helper()
	return formulaOf(t, testproofs.Solve(t, g, 6))
}

func formulaOf(t *testing.T, s search.Solution) *claim.Formula {
	t.Helper()
	s, err := s.WithFormula(t.Context(), search.Options{})
	require.NoError(t, err)
	if s.FormulaCertificate == nil {
		return nil
	}
	dir := filepath.Join(t.TempDir(), "certificate")
	require.NoError(t, s.FormulaCertificate.Write(t.Context(), dir))
	text, err := os.ReadFile(filepath.Join(dir, "claim.json"))
	require.NoError(t, err)
	_, c, err := claim.Decode(text)
	require.NoError(t, err)
	return c.(*claim.Formula)
}

// withTerm is a claim with another formula.
func withTerm(t *testing.T, c *claim.Formula, g *game.Game, text string) *claim.Formula {
	t.Helper()
	other := *c
	_, other.Term = readFormula(t, text, g.Heaps(), g.Convention().Grundy)
	return &other
}

func TestFormulasAreAcceptedUnlessChanged(t *testing.T) {
	t.Parallel()
	longerMove := func(c *claim.Formula) { c.ClosedForm.Game.Moves[0][0][0]-- }
	longerStep := func(c *claim.Formula) { c.Automatic.Games[0].Sets[0].First[0]-- }
	var right, wrong []claim.Claim
	for name, c := range map[string]struct {
		game       *game.Game
		says       string
		wrong      string
		changeMove func(*claim.Formula)
	}{
		"Bouton": {testgames.Family(threeHeapNim), "(isP G [x; y; z] <-> Z.lxor (Z.lxor x y) z = 0)",
			"x xor y xor z = 0 and x < 2^45", longerStep},
		"Sprague and Grundy": {withValues(twoHeapNim), "(grundy G [x; y] v <-> v = Z.lxor x y)", "min(x xor y, 1000)", longerStep},
		"Wythoff": {testgames.Family(wythoff), "(isP G [x; y] <-> Z.min x y = (Z.abs (x - y) + Z.sqrt (5 * Z.abs (x - y) * Z.abs (x - y))) / 2)",
			"min(x,y) = floor(13*abs(x - y)/8)", longerStep},
		"Bachet": {withValues("subtract {1..4}"), "(grundy G [x] v <-> v = x mod 5)", "(x mod 5) + (x div 1000)", longerMove},
		"two sectors": {testgames.Game("{(-1,-3),(-2,1)}"), `(3 * y <= 2 * x + 4 /\ (4 * x + y) mod 14 < 7)`,
			"(3y <= 2x + 4 and (4x + y) mod 14 < 6) or (2x <= 3y and x mod 3 = 0)", longerMove},
	} {
		found := solvedByFormula(t, c.game)
		tail, _, err := coq.Tail(found)
		require.NoError(t, err, name)
		assert.Contains(t, tail, c.says, name)
		right = append(right, found)
		wrong = append(wrong, withTerm(t, found, c.game, c.wrong), changed(t, found, c.changeMove))
	}

	// No core reaches so far along a sector.
	g := testgames.Game("{(-1,0)}")
	found := solvedByFormula(t, g)
	right = append(right, withTerm(t, found, g, "x mod 2 = 0 and (y < 10^9 or x + y >= 10^9)"))
	wrong = append(wrong, withTerm(t, found, g, "x mod 2 = 0 and y < 10^9"))
	requireVerdicts(t, right, wrong)
}

func TestMoreFormulasAreAccepted(t *testing.T) {
	testgames.OnlyInCI(t)
	t.Parallel()
	games := []*game.Game{
		testgames.Game(threeSectors),
		testgames.Family("misere " + threeHeapNim),
		testgames.Family("misere " + wythoff),
		testgames.Family("subtract {(k,0),(0,k) : k>=1} ∪ {(j,k) : j,k>=1, |j-k|<2}"),
		withValues("subtract all but {2,3,7}"),
		testgames.Game("subtract {(2,1,0),(0,2,1),(0,2,0)}"),
	}

	var right []claim.Claim
	for _, g := range games {
		c := solvedByFormula(t, g)
		require.NotNil(t, c, g)
		right = append(right, c)
	}
	requireVerdicts(t, right, nil)
	requireAcceptedWhole(t, solvedByFormula(t, testgames.Family(wythoff)))
}

func TestAFormulaThatIsNotCoveredIsRefused(t *testing.T) {
	t.Parallel()
	g := testgames.Game("subtract {(1,0)}")
	assert.NoError(t, coq.Refusal(solvedByFormula(t, g)))

	s, err := search.Solve(t.Context(), g, search.Options{Numeration: "a->aab,b->ab"})
	require.NoError(t, err)
	c := formulaOf(t, s)
	const why = "no checker for a claim of kind \"formula\" with the numeration a->aab,b->ab"
	assert.ErrorContains(t, coq.Refusal(c), why)
	_, err = coq.File(c)
	assert.ErrorContains(t, err, why)
	requireAccepted(t, c.Automatic)
}

func TestAFormulaThatWouldTakeMinutesIsRefused(t *testing.T) {
	g := testgames.Family(twoHeapNim)
	c := solvedByFormula(t, g)
	for text, why := range map[string]string{
		"x = y or x + 2000 < 0 or x + 4000 < 0 or x + 6000 < 0 or y + 8000 < 0 or y + 9999 < 0": "more than 4 bounds above 1024",
		"x" + strings.Repeat(" xor y", 11) + " = 0":                                             "more than 9 times xor",
	} {
		assert.ErrorContains(t, coq.Refusal(withTerm(t, c, g, text)), why)
	}
	residues := "x mod 9999 = 2000 or x mod 9999 = 3000 or x mod 9999 = 4000 or x mod 9999 = 5000 or x mod 9999 = 6000"
	assert.NoError(t, coq.Refusal(withTerm(t, c, g, residues)))
}

// That the machine says nothing false is proved. That it comes to an answer is not.
func TestTheMachineReadsSeededFormulas(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(27, 2))
	var b strings.Builder
	b.WriteString("Import Game Term Formula.\n")
	for i := range 60 {
		source, numeration := formulaSource{random, ""}, "[[0; 0]]%nat [2]"
		if i%3 == 0 {
			source, numeration = formulaSource{random, "phi"}, "[[0; 1]; [0]]%nat [1; 1]"
		}
		_, term := readFormula(t, source.condition(i%3, 1), 2, false)
		spelt, err := coq.Spell(term, 2)
		require.NoError(t, err)
		fmt.Fprintf(&b, "Goal let c := %s in everywhere %s 2 (Iff c c) = true. vm_cast_no_check (eq_refl true). Qed.\n", spelt.Tree, numeration)
	}
	out, err := script(t, []string{"Game", "Term", "Formula"}, b.String())
	require.NoError(t, err, out)
}
