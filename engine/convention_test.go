package engine_test

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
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
	misere      = game.Convention{Misere: true}
	grundy      = game.Convention{Grundy: true}
	everyMethod = []engine.Options{{}, engine.SmallTiles, engine.Plain}
)

func listP(t *testing.T, g *game.Game, w game.Window, o engine.Options) (list []game.Position) {
	t.Helper()
	require.NoError(t, engine.ListP(t.Context(), g, w, o, func(p game.Position) error {
		list = append(list, slices.Clone(p))
		return nil
	}))
	return list
}

func listValues(t *testing.T, g *game.Game, box game.Window, o engine.Options) (at []game.Position, values []game.Value) {
	t.Helper()
	require.NoError(t, engine.ListValues(t.Context(), g, box, o, func(p game.Position, v game.Value) error {
		at = append(at, slices.Clone(p))
		values = append(values, v)
		return nil
	}))
	return at, values
}

// requireOracle checks everything that tells the values of a window, by every method.
func requireOracle(t *testing.T, g *game.Game, w game.Window) {
	t.Helper()
	oracle := testgames.Oracle(g)
	var positions, isP []game.Position
	var values []game.Value
	for p := range w.Positions() {
		positions = append(positions, slices.Clone(p))
		values = append(values, oracle(p))
		if oracle(p) == 0 {
			isP = append(isP, slices.Clone(p))
		}
	}
	histogram := make([]int, slices.Max(values)+1)
	for _, v := range values {
		histogram[v]++
	}
	for _, o := range everyMethod {
		about := []any{"%v %+v on %v, %+v", g, g.Convention(), w, o}
		got, err := engine.Values(t.Context(), g, positions, o)
		require.NoError(t, err)
		require.True(t, slices.Equal(values, got), about...)
		counts, err := engine.Histogram(t.Context(), g, w, o)
		require.NoError(t, err)
		require.Equal(t, histogram, counts, about...)
		require.True(t, slices.EqualFunc(isP, listP(t, g, w, o), slices.Equal), about...)
		if len(w.Bounds) < w.Heaps {
			continue
		}
		at, got := listValues(t, g, w, o)
		require.Len(t, at, len(positions))
		require.True(t, slices.IsSortedFunc(at, slices.Compare), about...)
		require.True(t, slices.EqualFunc(at, got, func(p game.Position, v game.Value) bool { return oracle(p) == v }), about...)
	}
}

func TestEveryMethodMatchesTheOracle(t *testing.T) {
	source := testgames.NewSource(8)
	source.Conventions = true
	for range 200 {
		_, g, w := source.Question()
		requireOracle(t, g, w)
	}
}

func TestAnalysisMatchesTheOracle(t *testing.T) {
	source := testgames.NewSource(9)
	source.Conventions = true
	for range 300 {
		_, g, w := source.Question()
		oracle, p := testgames.Oracle(g), make(game.Position, w.Heaps)
		for j := range p {
			p[j] = source.IntN(min(w.Largest(j), 20) + 1)
		}
		v := oracle(p)
		want := engine.Analysis{Outcome: v.Outcome()}
		if g.Convention().Grundy {
			want.Grundy = &v
		}
		for _, m := range slices.Backward(g.MovesAt(p)) {
			if option, legal := p.After(m); legal && oracle(option) == 0 {
				want.Winning = m
			}
		}
		got, err := engine.Analyse(t.Context(), g, p, engine.Options{})
		require.NoError(t, err)
		require.Equal(t, want, got, "%v %+v at %v", g, g.Convention(), p)
	}
}

func TestGamesWithNoMoves(t *testing.T) {
	for _, c := range testgames.Conventions {
		for heaps := 1; heaps <= 3; heaps++ {
			g, err := game.New(heaps)
			require.NoError(t, err)
			requireOracle(t, g.Under(c), game.Cube(heaps, 5))
		}
		g, _ := game.New(1)
		cycle, err := engine.Period(t.Context(), g.Under(c), engine.Options{})
		require.NoError(t, err)
		assert.Equal(t, engine.Cycle{Period: 1}, cycle)
	}
}

// Taking 1 to 300 matches from one heap, its value is its size mod 301.
func TestValuesAboveAByte(t *testing.T) {
	const moves = 300
	one := listed(t, 1, moves, func(i int) game.Move { return game.Move{-1 - i} }).Under(grundy)
	cycle, err := engine.Period(t.Context(), one, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, engine.Cycle{Period: moves + 1}, cycle)
	requireOracle(t, one, game.Box(400))

	two := listed(t, 2, moves, func(i int) game.Move { return game.Move{-1 - i, 0} }).Under(grundy)
	for _, o := range []engine.Options{{}, engine.SmallTiles} {
		table, err := engine.Tabulate(t.Context(), two, game.Box(400, 2), o)
		require.NoError(t, err)
		for x := range 400 {
			require.Equal(t, game.Value(x%(moves+1)), table.Value(game.Position{x, 1}))
		}
		assert.Equal(t, game.Value(-1), table.Value(game.Position{400, 1}))
	}

	// Values take memory as they appear, and outcomes take none of it.
	tight := engine.Options{MaxMemory: 4 << 20}
	_, err = engine.Histogram(t.Context(), two, game.Box(7000, 3), tight)
	assert.True(t, memory.Exceeded(err), err)
	count, err := engine.Count(t.Context(), two, game.Box(7000, 3), tight)
	require.NoError(t, err)
	assert.Equal(t, 3*24, count)
}

// Here values first appear late, and in some tiles before others.
func TestTilesGainPlanesAsValuesAppear(t *testing.T) {
	g := listed(t, 2, 20, func(i int) game.Move { return game.Move{-i % 2, -1 - i} }).Under(grundy)
	other, w := g.Under(game.Convention{Misere: true, Grundy: true}), game.Box(1600, 24)
	requireEveryPath(t, g, other, w, ask(t, g, other, w, engine.Plain))
}

func TestScatteredPositionsDoNotPayForTheBoxAroundThem(t *testing.T) {
	const n = 300_001
	g := testgames.Game("{(-1,0),(-2,0),(0,-1)}").Under(grundy)
	values, err := engine.Values(t.Context(), g, []game.Position{{n + 1, 0}, {0, n}}, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, []game.Value{(n + 1) % 3, n % 2}, values)
}

func TestValuesAreNotComparedWithOutcomes(t *testing.T) {
	g := testgames.TwoSectors
	_, err := engine.FirstDifference(t.Context(), g, g.Under(grundy), game.Cube(2, 8), engine.Options{})
	assert.ErrorContains(t, err, "Grundy")
	_, err = engine.Draw(t.Context(), g.Under(grundy), g, randomView(testgames.NewSource(1), 2), engine.Options{})
	assert.ErrorContains(t, err, "Grundy")
	first, err := engine.FirstDifference(t.Context(), g, g.Under(misere), game.Cube(2, 8), engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, game.Position{0, 0}, first)
}

func TestListsEndAtTheVisitorsError(t *testing.T) {
	full := errors.New("full")
	for _, text := range []string{"subtract {2,3}", "{(-1,-3),(-2,1)}", "{(-1,2),(0,-1)}", "{(-1,0,0),(0,-2,1)}"} {
		g := testgames.Game(text)
		for _, o := range everyMethod {
			visits := 0
			visit := func(game.Position) error {
				visits++
				if visits%5 == 0 {
					return full
				}
				return nil
			}
			w := game.Cube(g.Heaps(), 20)
			assert.ErrorIs(t, engine.ListP(t.Context(), g, w, o, visit), full)
			assert.ErrorIs(t, engine.ListValues(t.Context(), g, w, o, func(p game.Position, _ game.Value) error { return visit(p) }), full)
			assert.Equal(t, 10, visits)
		}
	}
}

func TestPublishedValues(t *testing.T) {
	var rows []struct {
		Game              string
		Grundy            []game.Value
		Preperiod, Period *int
		GrundyPreperiod   *int  `json:"grundy_preperiod"`
		GrundyPeriod      *int  `json:"grundy_period"`
		PPositions        []int `json:"p_positions"`
		Sums              []struct {
			Heaps   []int
			Outcome game.Outcome
		}
	}
	text, err := os.ReadFile("testdata/published-values.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &rows))
	require.NotEmpty(t, rows)
	requireCycle := func(g *game.Game, preperiod, period *int) {
		cycle, err := engine.Period(t.Context(), g, engine.Options{})
		require.NoError(t, err)
		assert.True(t, preperiod == nil || *preperiod == cycle.Preperiod, "%v: %+v", g, cycle)
		assert.True(t, period == nil || *period == cycle.Period, "%v: %+v", g, cycle)
	}
	for _, row := range rows {
		moves, isMisere := strings.CutPrefix(row.Game, "misere ")
		outcomes := testgames.Game(moves).Under(game.Convention{Misere: isMisere})
		g := outcomes.Under(game.Convention{Misere: isMisere, Grundy: true})
		requireCycle(outcomes, row.Preperiod, row.Period)
		requireCycle(g, row.GrundyPreperiod, row.GrundyPeriod)
		for _, o := range everyMethod {
			if row.Grundy != nil {
				_, values := listValues(t, g, game.Box(len(row.Grundy)), o)
				assert.Equal(t, row.Grundy, values, row.Game)
			}
			if row.PPositions != nil {
				assert.EqualValues(t, row.PPositions, slices.Concat(listP(t, outcomes, game.Box(slices.Max(row.PPositions)+1), o)...), row.Game)
			}
			for _, sum := range row.Sums {
				var parts []game.Position
				for _, n := range sum.Heaps {
					parts = append(parts, game.Position{n})
				}
				values, err := engine.Values(t.Context(), g, parts, o)
				require.NoError(t, err)
				var total game.Value
				for _, v := range values {
					total ^= v
				}
				assert.Equal(t, sum.Outcome, total.Outcome(), sum.Heaps)
			}
		}
	}
}
