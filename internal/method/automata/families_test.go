package automata

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

const wythoffText = "subtract {(k,0),(0,k),(k,k) : k>=1}"

var (
	wythoff = testgames.Family(wythoffText)
	nim     = testgames.Family("subtract {(k,0),(0,k) : k>=1}")
	grundy  = game.Convention{Grundy: true}
)

func solvedSoon(t testing.TB, g *game.Game, steps float64) *form {
	t.Helper()
	for size := 256.0; size <= steps; size *= 4 {
		found, err := within(t.Context(), g, size, decide.Means{})
		require.NoError(t, err, g)
		if found.Form != nil {
			return found.Form.(*form)
		}
	}
	return nil
}

// requireMove checks that a move is one of the game's, and leaves a value.
func requireMove(t *testing.T, f *form, p game.Position, wanted game.Value) {
	t.Helper()
	m := f.MoveTo(p, wanted)
	require.Contains(t, f.game.MovesAt(p), m, "%v at %v", f.game, p)
	to, _ := p.After(m)
	require.Equal(t, wanted, f.Value(to))
}

func TestRandomLinearSetsAgreeWithTheirMovesFarBeyondTheTable(t *testing.T) {
	source, solvedGames := testgames.NewSource(23), 0
	for i := range 36 {
		heaps := 1 + i%3
		g := source.Linear(heaps, i%4 == 0 && heaps > 1).Under(source.Convention())
		f := solvedSoon(t, g, 256) // in a table of 8,192 positions at most
		if f == nil {
			continue
		}
		solvedGames++
		// The plain evaluator, on the moves written out, in strips along each heap.
		for long := range heaps {
			w := game.Cube(heaps, []int{1: 1, 2: 5, 3: 2}[heaps])
			w.Bounds[long] = 150
			if rules.Of(g).Has(rules.Adding) {
				w.Bounds[long] = 12
			}
			written, err := g.Cut(t.Context(), w, 0)
			require.NoError(t, err)
			plain := engine.NewEvaluator(written, engine.Options{})
			for p := range w.Positions() {
				want, err := plain.Value(t.Context(), p)
				require.NoError(t, err)
				require.Equal(t, want, f.Value(p), "%v %+v at %v", g, g.Convention(), p)
				if want > 0 && source.IntN(20) == 0 && len(g.MovesAt(p)) > 0 {
					requireMove(t, f, p, game.Value(source.IntN(int(want))))
				}
			}
		}
	}
	assert.Greater(t, solvedGames, 15)
}

// With no position near, differences and their analyses come from the automaton alone.
func TestDifferencesFromAutomataAreThoseOfTheEngine(t *testing.T) {
	source, differing := testgames.NewSource(24), 0
	yama := testgames.Family("{(-k,1),(1,-k) : k>=2}")
	for _, g := range []*game.Game{wythoff, wythoff.Under(game.Convention{Misere: true}), nim.Under(grundy), nim.Under(game.Convention{Misere: true, Grundy: true}), yama} {
		f := solved(t, g)
		f.near = 0
		for range 12 {
			m := game.Move{-1 - source.IntN(20), -source.IntN(20)}
			other := g.Without(game.Move{m[0], 0})
			if source.IntN(3) > 0 {
				var err error
				other, err = g.With(m)
				require.NoError(t, err)
			}
			found, err := f.Compare(t.Context(), other)
			require.NoError(t, err)
			want, err := engine.FirstDifference(t.Context(), g, other, game.Cube(2, 100), engine.Options{})
			require.NoError(t, err)
			require.True(t, found.Settles(), other)
			require.Equal(t, want, found.Difference, other)
			for i, got := range found.Analyses {
				own := []*game.Game{g, other}[i]
				analysis, err := engine.Analyse(t.Context(), own, want, engine.Options{})
				require.NoError(t, err)
				require.Equal(t, analysis.Outcome, got.Outcome, own)
				require.Equal(t, analysis.Grundy, got.Grundy, own)
				require.Equal(t, analysis.Winning == nil, got.Winning == nil, own)
				differing++
			}
		}
	}
	assert.Greater(t, differing, 40)
}

func TestEveryChangeThatMakesAFamilysClaimFalseIsRejected(t *testing.T) {
	for _, g := range []*game.Game{wythoff, nim.Under(grundy), testgames.Family("misere {(-k,1),(1,-k) : k>=2}")} {
		f := solved(t, g)
		c := f.AutomaticFamily
		rejects := func(entry *int, other int, what string) {
			own := *entry
			*entry = other
			require.Error(t, claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1e8}), "%v: %s", g, what)
			*entry = own
		}
		automata := []*claim.Automaton{&c.Automaton}
		for i := range c.Flags {
			automata = append(automata, &c.Flags[i].Automaton)
		}
		for _, a := range automata {
			for state, shape := range f.grid.Shapes(a) {
				rejects(&a.Values[state], 1-a.Values[state], "a value")
				for _, part := range shape.Parts {
					next := &a.Next[state][part.Column]
					if other := slices.Index(a.Values, 1-a.Values[*next]); other >= 0 {
						rejects(next, other, "a transition")
					}
				}
			}
		}
		for _, l := range c.Games[0].Sets {
			taken := slices.Index(l.First, slices.Min(l.First))
			rejects(&l.First[taken], l.First[taken]-1, "a first move")
			taken = slices.Index(l.Steps[0], slices.Min(l.Steps[0]))
			rejects(&l.Steps[0][taken], -2, "a step")
		}
		require.NoError(t, claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1e8}))
	}
}

func TestANumerationIsChosenUnasked(t *testing.T) {
	tWythoff := func(t int) string {
		return fmt.Sprintf("subtract {(k,0),(0,k) : k>=1} ∪ {(j,k) : j,k>=1, |j-k|<%d}", t)
	}
	for text, name := range map[string]string{
		tWythoff(2):                             "2-wythoff",
		"subtract {(2k,0),(0,2k),(k,k) : k>=1}": "2-wythoff", // Connell's game
		wythoffText + " ∪ {(1,4),(4,1)}":        "fibonacci",
	} {
		assert.Equal(t, name, solvedSoon(t, testgames.Family(text), 1<<16).grid.Name(), text)
	}
}

func TestFiniteGamesHaveAutomataInOtherNumerations(t *testing.T) {
	source := testgames.NewSource(25)
	for _, name := range []string{"3", "fibonacci", "tribonacci", "a->abb,b->ba"} {
		n, err := numeration.Parse(name)
		require.NoError(t, err)
		games := []*game.Game{testgames.Game("subtract {1,2}"), testgames.Game("{(-1,0),(0,-1)}")}
		if n.Uniform() {
			games = append(games, testgames.Game("mod 2; 0: (0,-1); 1: (-1,-1)"))
		}
		for _, g := range games {
			g = g.Under(source.Convention())
			found, err := within(t.Context(), g, 1<<18, decide.Means{Numeration: n})
			require.NoError(t, err)
			require.NotNil(t, found.Form, "%v in %s", g, name)
			oracle := testgames.Oracle(g)
			for p := range smallCube(g.Heaps()).Positions() {
				require.Equal(t, oracle(p), found.Form.Value(p), "%v in %s at %v", g, name, p)
			}
		}
	}
}

// Run it with -benchtime 100x: each round is a game, which may have tables of 2^23 positions.
func BenchmarkLinearSurvey(b *testing.B) {
	for _, heaps := range []int{2, 3} {
		b.Run(fmt.Sprint(heaps, " heaps"), func(b *testing.B) {
			source, solvedGames := testgames.NewSource(1), 0
			for i := 0; b.Loop(); i++ {
				if solvedSoon(b, source.Linear(heaps, i%4 == 0), 1<<18) != nil {
					solvedGames++
				}
			}
			b.ReportMetric(100*float64(solvedGames)/float64(b.N), "%solved")
		})
	}
}
