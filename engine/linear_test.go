package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/testgames"
)

var (
	yama      = testgames.Family("{(-k,1),(1,-k) : k>=2}")
	staircase = testgames.Family("{(-k,0,0),(k,-k,0),(0,k,-k) : k>=1}")
	moore     = testgames.Family("subtract {(j,k,0,0),(j,0,k,0),(j,0,0,k),(0,j,k,0),(0,j,0,k),(0,0,j,k) : j,k>=0}")
)

// circular is the game of taking any amounts from so many neighbouring heaps of a circle.
func circular(heaps, neighbours int) *game.Game {
	names := strings.Split("a,b,c,d"[:2*neighbours-1], ",")
	var patterns []string
	for first := range heaps {
		entries := strings.Split(strings.Repeat("0", heaps), "")
		for i, name := range names {
			entries[(first+i)%heaps] = name
		}
		patterns = append(patterns, "("+strings.Join(entries, ",")+")")
	}
	return testgames.Family(fmt.Sprintf("subtract {%s : %s>=0}", strings.Join(patterns, ","), strings.Join(names, ",")))
}

func TestLinearSetsOnOneHeapTakeLittleMemory(t *testing.T) {
	random := testgames.NewSource(23)
	for i := range 24 {
		g, writtenOut := random.LinearWrittenOut(1, false, 60)
		c := testgames.Conventions[i%4]
		table, err := engine.Tabulate(t.Context(), g.Under(c), game.Box(1<<14), engine.Options{MaxMemory: 4 << 20})
		require.NoError(t, err, g)
		oracle := testgames.Oracle(writtenOut.Under(c))
		for p := range game.Box(60).Positions() {
			require.Equal(t, oracle(p), table.Value(p), "%v under %v at %v", g, c, p)
		}
	}
}

func TestLinearSetsAgreeWithTheirWrittenOutMoves(t *testing.T) {
	random := testgames.NewSource(23)
	for i := range 48 {
		heaps, adding := 2+i%3, i/4%2 == 1
		box := game.Cube(heaps, 1)
		for j := range box.Bounds {
			box.Bounds[j] += random.IntN([]int{12, 5, 3}[heaps-2])
		}
		if heaps == 2 && !adding {
			box.Bounds[i%2] = 70
		}
		g, writtenOut := random.LinearWrittenOut(heaps, adding, 3*box.MaxTotal())
		c := testgames.Conventions[i%4]
		g = g.Under(c)
		plain := engine.NewEvaluator(writtenOut.Under(c), engine.Options{})
		table, err := engine.Tabulate(t.Context(), g, box, engine.Options{})
		require.NoError(t, err, g)
		for p := range box.Positions() {
			want, err := plain.Value(t.Context(), p)
			require.NoError(t, err)
			require.Equal(t, want, table.Value(p), "%v under %v at %v", g, c, p)
		}
		first, err := engine.FirstDifference(t.Context(), g, writtenOut.Under(c), box, engine.Options{})
		require.NoError(t, err, g)
		require.Nil(t, first, g)
	}
}

func TestEveryWayToAskAboutAFamilyThatAddsAgreesWithTheOracle(t *testing.T) {
	for _, g := range []*game.Game{
		yama, staircase, testgames.Family("subtract {(k,0),(0,k),(k,k) : k>=1} ∪ {(3,-1)}"), testgames.Family("{(-k,2k),(0,-k) : k>=1}"),
		testgames.Family("{(-k^2,0),(0,-k^2) : k>=1} ∪ {(-1,2)}"), testgames.Family("{(-1-k,k),(k,-2-k) : k>=0}"),
	} {
		for _, c := range testgames.Conventions {
			g := g.Under(c)
			oracle, plain := testgames.Oracle(g), engine.NewEvaluator(g, engine.Options{})
			for _, w := range []game.Window{game.Cube(g.Heaps(), 10-2*g.Heaps()), {Heaps: g.Heaps(), Bounds: []int{3}, Rest: 4}} {
				cut, err := g.Cut(t.Context(), w, 0)
				require.NoError(t, err)
				asCut := testgames.Oracle(cut)
				var want, listed []string
				for p := range w.Positions() {
					v, err := plain.Value(t.Context(), p)
					require.NoError(t, err)
					require.Equal(t, []game.Value{oracle(p), oracle(p)}, []game.Value{v, asCut(p)}, "%v under %v at %v", g, c, p)
					checkAnalysis(t, g, p, oracle)
					if v == 0 {
						want = append(want, p.String())
					}
				}
				require.NoError(t, engine.ListP(t.Context(), g, w, engine.Options{}, func(p game.Position) error {
					listed = append(listed, p.String())
					return nil
				}))
				assert.Equal(t, want, listed, "%v under %v", g, c)
			}
		}
	}
}

func checkAnalysis(t *testing.T, g *game.Game, p game.Position, oracle func(game.Position) game.Value) {
	t.Helper()
	a, err := engine.Analyse(t.Context(), g, p, engine.Options{})
	require.NoError(t, err)
	require.Equal(t, oracle(p).Outcome(), a.Outcome, "%v at %v", g, p)
	if a.Grundy != nil {
		require.Equal(t, oracle(p), *a.Grundy, "%v at %v", g, p)
	}
	if a.Outcome == game.N && len(g.MovesAt(p)) > 0 {
		option, legal := p.After(a.Winning)
		require.True(t, legal && oracle(option) == 0, "%v at %v by %v", g, p, a.Winning)
	}
}

func TestFlagsGiveThePublishedTheorems(t *testing.T) {
	for _, c := range []struct {
		game *game.Game
		side int
		isP  func(p game.Position) bool
	}{
		{yama, 200, func(p game.Position) bool { return max(p[0]-p[1], p[1]-p[0]) <= 1 }},
		{staircase, 40, func(p game.Position) bool { return p[0] == p[2] }},
		{circular(4, 2), 14, func(p game.Position) bool { return p[0] == p[2] && p[1] == p[3] }},
		{moore, 14, func(p game.Position) bool {
			for bit := range 4 {
				if (p[0]>>bit&1+p[1]>>bit&1+p[2]>>bit&1+p[3]>>bit&1)%3 != 0 {
					return false
				}
			}
			return true
		}},
	} {
		box := game.Cube(c.game.Heaps(), c.side)
		table, err := engine.Tabulate(t.Context(), c.game, box, engine.Options{})
		require.NoError(t, err)
		for p := range box.Positions() {
			if c.isP(p) != table.IsP(p) {
				require.Fail(t, "the outcome is wrong", "%v at %v", c.game, p)
			}
		}
	}
}

func TestFlagsKeepToTheMemoryLimit(t *testing.T) {
	small := engine.Options{MaxMemory: 1 << 18}
	_, err := engine.Tabulate(t.Context(), staircase.Under(game.Convention{Grundy: true}), game.Cube(3, 50), small)
	assert.True(t, memory.Exceeded(err), err)
	_, err = engine.Analyse(t.Context(), yama, game.Position{1e15, 1e15}, small)
	assert.True(t, memory.Exceeded(err), err)
}

func BenchmarkLinearSets(b *testing.B) {
	for _, q := range []struct {
		name string
		game *game.Game
		side int
	}{
		{"Yama Nim", yama, 1000}, {"staircase Nim", staircase, 256}, {"Moore's Nim", moore, 64},
		{"Nim on 4 heaps", circular(4, 1), 64}, {"Nim on 5 heaps", circular(5, 1), 16}, {"Nim on 7 heaps", circular(7, 1), 8},
		{"Nim on 3 heaps", circular(3, 1), 256},
	} {
		for _, c := range []game.Convention{{}, {Grundy: true}} {
			b.Run(fmt.Sprintf("%s/grundy=%t", q.name, c.Grundy), func(b *testing.B) {
				for b.Loop() {
					_, err := engine.Tabulate(b.Context(), q.game.Under(c), game.Cube(q.game.Heaps(), q.side), engine.Options{})
					require.NoError(b, err)
				}
			})
		}
	}
}

func BenchmarkCircularNim(b *testing.B) {
	for _, neighbours := range []int{3, 4} {
		b.Run(fmt.Sprintf("CN(7,%d)", neighbours), func(b *testing.B) {
			for b.Loop() {
				_, err := engine.Analyse(b.Context(), circular(7, neighbours), game.Position{3, 5, 9, 14, 11, 6, 15}, engine.Options{})
				require.NoError(b, err)
			}
		})
	}
}
