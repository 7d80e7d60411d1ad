package automata_test

import (
	"bytes"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

var (
	slowNim    = testgames.Game("{(-1,-1,0),(-1,0,-1),(0,-1,-1)}")
	xorModular = testgames.Game("mod 5; 0: (0,-1) (0,-2); 1: (-1,-1); 2: (0,-2); 3: (0,-3) (-1,-3); 4: (0,-2) (0,-3)")
)

func byAutomaton(t *testing.T, g *game.Game) search.Solution {
	t.Helper()
	s, err := search.SolveByAutomaton(t.Context(), g, search.Options{Effort: 8})
	require.NoError(t, err)
	require.Equal(t, search.Automaton, s.Method, g)
	return s
}

// Row 0 is all ones, so cell i of row t is the sum of C(t,k) for k ≤ i. Modulo 2
// that is C(t−1,i), which is odd exactly if t−1 has all the binary digits of i.
func TestTheXORGameIsPascalsTriangle(t *testing.T) {
	s := testproofs.Solve(t, xorModular, 6)
	require.Equal(t, search.Automaton, s.Method)
	testproofs.RequireValid(t, s.Certificate)
	source, odd := testgames.NewSource(1), 0
	for range 2000 {
		time := 1e12 + source.IntN(1e6)
		cell := (time-1)&source.Int() ^ source.IntN(2)<<source.IntN(41)
		a, err := s.Analyse(game.Position{cell, 5 * time})
		require.NoError(t, err)
		require.Equal(t, cell&^(time-1) == 0, a.Outcome == game.P, "cell %d of row %d", cell, time)
		odd += 1 - int(testproofs.ValueOf(a))
	}
	assert.InDelta(t, 1400, odd, 300)
}

func TestFarQuestionsOnThreeHeapsUseAnAutomaton(t *testing.T) {
	parity := testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1)}")
	all := game.Cube(3, game.MaxHeapSize)
	tally, err := search.Count(t.Context(), parity, all, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, "5"+strings.Repeat("0", 44), tally.PPositions.String())
	assert.Equal(t, search.Automaton, tally.Method)

	c, err := search.FindDiff(t.Context(), parity, testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1),(-3,1,-1)}"), all, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, search.Agree, c.Verdict)
	testproofs.RequireValid(t, c.Certificate)
	c, err = search.FindDiff(t.Context(), parity, testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1),(-3,1,-20)}"), all, search.Options{Engine: engine.Options{MaxMemory: 1 << 24}})
	require.NoError(t, err)
	assert.Equal(t, game.Position{3, 0, 21}, c.Position)
}

func TestSlowNimIsSolvedUnderEveryConvention(t *testing.T) {
	for _, c := range testgames.Conventions {
		g := slowNim.Under(c)
		s := testproofs.Solve(t, g, 6)
		require.Equal(t, search.Automaton, s.Method, c)
		testproofs.RequireValid(t, s.Certificate)
		box := game.Box(70, 45, 101)
		want, err := engine.Count(t.Context(), g, box, engine.Options{})
		require.NoError(t, err)
		got, err := s.Count(t.Context(), box)
		require.NoError(t, err)
		assert.Equal(t, big.NewInt(int64(want)), got.PPositions)
	}
}

func TestThreeHeapSubtractionGamesAreSolved(t *testing.T) {
	source := testgames.NewSource(17)
	for range 20 {
		g := source.Subtraction(3, 3, 2)
		s := testproofs.Solve(t, g, 8)
		require.Equal(t, search.Solved, s.Verdict, g)
		far := game.Position{source.IntN(200), source.IntN(200), source.IntN(200)}
		want, err := engine.Analyse(t.Context(), g, far, engine.Options{})
		require.NoError(t, err)
		got, err := s.Analyse(far)
		require.NoError(t, err)
		assert.Equal(t, want, got, g)
	}
}

// No induction has been found for these two rules.
func TestTheHardestFourInputRulesNeverWrite101(t *testing.T) {
	for _, name := range []string{"4:5112", "4:15308"} {
		rule := testgames.Rule(name)
		e := testproofs.Prove(t, reduce.Checker(rule).Game, reduce.Dummy(rule).Game, search.Options{})
		require.Equal(t, search.Equivalent, e.Verdict)
		assert.Equal(t, search.Automaton, e.Proof.Method)
		testproofs.RequireValid(t, e.Certificate)
	}
}

func automaticGames() []*game.Game {
	both := game.Convention{Misere: true, Grundy: true}
	return []*game.Game{testgames.Family("{(-k,1),(1,-k) : k>=2}"), xorModular, slowNim, slowNim.Under(both), testgames.TwoSectors, testgames.Game("subtract {2,3,7}").Under(both)}
}

func TestAnAutomatonInPythonAgreesWithTheOracle(t *testing.T) {
	python := testgames.Tool(t, "python3")
	var script, want bytes.Buffer
	wythoff := testgames.Family("misere subtract {(k,0),(0,k),(k,k) : k>=1}")
	ryuo := testgames.Family("subtract {(k,0),(0,k) : k>=1} ∪ {(1,1)}").Under(game.Convention{Grundy: true})
	for _, g := range append(automaticGames(), wythoff, ryuo) {
		require.NoError(t, byAutomaton(t, g).Write(&script, search.Python))
		call := "int(not is_p%v)"
		if g.Convention().Grundy {
			call = "grundy%v"
		}
		oracle := testgames.Oracle(g)
		for p := range game.Cube(g.Heaps(), []int{0, 100, 20, 7}[g.Heaps()]).Positions() {
			fmt.Fprintf(&script, "print("+call+")\n", p)
			fmt.Fprintln(&want, oracle(p))
		}
	}
	assert.NotContains(t, script.String(), "import")
	run := exec.Command(python, "-")
	run.Stdin = &script
	got, err := run.CombinedOutput()
	require.NoError(t, err, "%.2000s", got)
	assert.Equal(t, want.String(), string(got))
}

func TestAnAutomatonInLaTeXCompiles(t *testing.T) {
	run := exec.Command(testgames.Tool(t, "pdflatex"), "-halt-on-error", "theorem.tex")
	run.Dir = t.TempDir()
	var text bytes.Buffer
	require.NoError(t, byAutomaton(t, slowNim).Write(&text, search.LaTeX))
	require.NoError(t, os.WriteFile(filepath.Join(run.Dir, "theorem.tex"), text.Bytes(), 0o600))
	log, err := run.CombinedOutput()
	require.NoError(t, err, "%s", log)
	assert.NotContains(t, string(log), "Overfull")
}

// readWalnut returns the output of a word automaton at a position.
func readWalnut(t *testing.T, text string) func(game.Position) int {
	t.Helper()
	outputs, next := map[string]int{}, map[[2]string]string{}
	var state string
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		if digits, to, found := strings.Cut(strings.TrimSpace(line), " -> "); found {
			next[[2]string{state, digits}] = to
		} else if len(words) > 0 && words[0] != "#" && words[0] != "msd_2" {
			state = words[0]
			output, err := strconv.Atoi(words[1])
			require.NoError(t, err)
			outputs[state] = output
		}
	}
	return func(p game.Position) int {
		state := "0"
		for digit := 9; digit >= 0; digit-- {
			var digits []string
			for _, n := range p {
				digits = append(digits, strconv.Itoa(n>>digit&1))
			}
			state = next[[2]string{state, strings.Join(digits, " ")}]
		}
		return outputs[state]
	}
}

func TestAnAutomatonForWalnutAgreesWithTheOracle(t *testing.T) {
	for _, g := range automaticGames() {
		var text strings.Builder
		require.NoError(t, byAutomaton(t, g).Write(&text, search.Walnut))
		output, oracle := readWalnut(t, text.String()), testgames.Oracle(g)
		for p := range game.Cube(g.Heaps(), []int{0, 100, 20, 7}[g.Heaps()]).Positions() {
			want := int(oracle(p))
			if !g.Convention().Grundy {
				want = 1 - want
			}
			require.Equal(t, want, output(p), "%v at %v", g, p)
		}
	}
}

func TestPublishedTheoremsAreSolvedAndVerified(t *testing.T) {
	for _, row := range testgames.Theorems(t) {
		s := testproofs.Solve(t, row.Game, 8)
		require.Equal(t, search.Solved, s.Verdict, row.Name)
		testproofs.RequireValid(t, s.Certificate)
		tally, err := s.Count(t.Context(), game.Cube(row.Game.Heaps(), row.Window))
		require.NoError(t, err)
		assert.EqualValues(t, row.PPositions, tally.PPositions.Int64(), row.Name)
		for _, far := range row.Far {
			a, err := s.Analyse(far.At)
			require.NoError(t, err)
			require.Equal(t, far.Value, testproofs.ValueOf(a), "%s at %v", row.Name, far.At)
			if to, legal := far.At.After(append(a.Winning, make(game.Move, len(far.At))...)); a.Outcome == game.N && slices.Max(to) <= game.MaxHeapSize {
				left, err := s.Analyse(to)
				require.NoError(t, err)
				assert.True(t, legal && left.Outcome == game.P, "%s at %v", row.Name, far.At)
			}
		}
	}
}

func BenchmarkPublishedTheorems(b *testing.B) {
	for _, row := range testgames.Theorems(b) {
		b.Run(row.Name, func(b *testing.B) {
			for b.Loop() {
				require.Equal(b, search.Solved, testproofs.Solve(b, row.Game, 0).Verdict)
			}
		})
	}
}
