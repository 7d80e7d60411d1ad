package engine_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/testgames"
)

var (
	wythoff = testgames.Family("subtract {(k,0),(0,k),(k,k) : k>=1}")
	squares = testgames.Family("subtract {k^2 : k>=1}")
)

func TestPublishedFamilies(t *testing.T) {
	var rows []struct {
		Game       string
		FirstHeap  *int `json:"first_heap"`
		Grundy     []game.Value
		GrundyAt   []int `json:"grundy_at"`
		PPositions []int `json:"p_positions"`
	}
	text, err := os.ReadFile("testdata/published-families.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &rows))
	require.Len(t, rows, 4)
	for _, row := range rows {
		g := testgames.Family(row.Game).Under(game.Convention{Grundy: true})
		var positions []game.Position
		for n := range row.Grundy {
			p := game.Position{n}
			if row.FirstHeap != nil {
				p = game.Position{*row.FirstHeap, n}
			}
			positions = append(positions, p)
		}
		if row.GrundyAt != nil {
			positions = append(positions, row.GrundyAt[:1])
			row.Grundy = append(row.Grundy, game.Value(row.GrundyAt[1]))
		}
		for _, o := range []engine.Options{{}, engine.Plain} {
			values, err := engine.Values(t.Context(), g, positions, o)
			require.NoError(t, err)
			assert.Equal(t, row.Grundy, values, row.Game)
			if row.PPositions != nil {
				assert.EqualValues(t, row.PPositions, slices.Concat(listP(t, g, game.Box(slices.Max(row.PPositions)+1), o)...))
			}
		}
	}
}

// familyQuestion returns a family, the same written out, and a window in which they agree.
func familyQuestion(source *testgames.Source) (g, written *game.Game, w game.Window) {
	boxes := [][]int{{700}, {300}, {200, 9}, {30, 30}, {9, 130}, {128, 18}, {70, 4, 9}, {9, 10, 11}}
	w = game.Box(boxes[source.IntN(len(boxes))]...)
	for j, bound := range w.Bounds {
		w.Bounds[j] = bound - source.IntN(2)*source.IntN(bound)
	}
	g, written = source.Family(w.Heaps, slices.Max(w.Bounds))
	if w.Heaps == 3 && source.IntN(3) == 0 {
		w = game.Window{Heaps: 3, Bounds: w.Bounds[:1], Rest: min(w.Bounds[0], 6)}
	}
	c := source.Convention()
	return g.Under(c), written.Under(c), w
}

func TestFamiliesMatchTheirWrittenOutMoves(t *testing.T) {
	source := testgames.NewSource(15)
	for round := range 250 {
		g, written, w := familyQuestion(source)
		about := []any{"%v %+v on %v", g, g.Convention(), w}
		var positions, isP []game.Position
		for p := range w.Positions() {
			positions = append(positions, slices.Clone(p))
		}
		want, err := engine.Values(t.Context(), written, positions, engine.Plain)
		require.NoError(t, err)
		counts := make([]int, slices.Max(want)+1)
		for i, v := range want {
			counts[v]++
			if v == 0 {
				isP = append(isP, positions[i])
			}
		}
		o := engine.Options{}
		if round%10 == 0 {
			o = engine.Plain
		}
		values, err := engine.Values(t.Context(), g, positions, o)
		require.NoError(t, err)
		require.True(t, slices.Equal(want, values), about...)
		histogram, err := engine.Histogram(t.Context(), g, w, o)
		require.NoError(t, err)
		require.Equal(t, counts, histogram, about...)
		require.True(t, slices.EqualFunc(isP, listP(t, g, w, o), slices.Equal), about...)
		first, err := engine.FirstDifference(t.Context(), g, written, w, o)
		require.NoError(t, err)
		require.Nil(t, first, about...)
		if len(w.Bounds) == w.Heaps {
			table, err := engine.Tabulate(t.Context(), g, w, o)
			require.NoError(t, err)
			require.True(t, slices.EqualFunc(positions, want, func(p game.Position, v game.Value) bool { return table.Value(p) == v }), about...)
		}
		requireAnalysis(t, g, written, positions[source.IntN(len(positions))])
	}
}

func requireAnalysis(t *testing.T, g, written *game.Game, p game.Position) {
	t.Helper()
	want, err := engine.Analyse(t.Context(), written, p, engine.Options{})
	require.NoError(t, err)
	got, err := engine.Analyse(t.Context(), g, p, engine.Options{})
	require.NoError(t, err)
	require.Equal(t, want.Winning == nil, got.Winning == nil, "%v at %v", g, p)
	if got.Winning != nil {
		require.Contains(t, written.Moves(), got.Winning)
		option, _ := p.After(got.Winning)
		after, err := engine.Analyse(t.Context(), written, option, engine.Options{})
		require.NoError(t, err)
		require.Equal(t, game.P, after.Outcome)
	}
	got.Winning = want.Winning
	require.Equal(t, want, got, "%v at %v", g, p)
}

func TestAFarPositionHasItsWinningMove(t *testing.T) {
	// (12944,20944) is the golden pair for 8000, and the only one in reach.
	a, err := engine.Analyse(t.Context(), wythoff, game.Position{12944, 40000}, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, engine.Analysis{Outcome: game.N, Winning: game.Move{0, 20944 - 40000}}, a)
}

// The other game may add matches, be modular, or be a family too.
func TestAFamilyIsComparedWithAnyGame(t *testing.T) {
	source := testgames.NewSource(16)
	source.Conventions = true
	for round := range 150 {
		_, other, w := source.Question()
		v := randomView(source, w.Heaps)
		const most = 9000
		if w.Heaps > 3 || slices.Max(w.Corner()) > most {
			continue
		}
		reach := max(slices.Max(w.Corner()), slices.Max(v.Position(v.Width, v.Height)))
		g, written := source.Family(w.Heaps, reach)
		g, written = g.Under(other.Convention()), written.Under(other.Convention())
		writtenOther := other
		if round%3 == 0 {
			other, writtenOther = source.Family(w.Heaps, reach)
			other, writtenOther = other.Under(g.Convention()), writtenOther.Under(g.Convention())
		}
		about := []any{"%v and %v %+v on %v, %+v", g, other, g.Convention(), w, v}
		want, err := engine.FirstDifference(t.Context(), writtenOther, written, w, engine.Options{})
		require.NoError(t, err)
		got, err := engine.FirstDifference(t.Context(), other, g, w, engine.Options{})
		require.NoError(t, err)
		require.Equal(t, want, got, about...)
		requireSamePicture(t, [2]*game.Game{written, writtenOther}, [2]*game.Game{g, other}, v, about)
		requireSamePicture(t, [2]*game.Game{written}, [2]*game.Game{g}, v, about)
	}
}

func requireSamePicture(t *testing.T, written, families [2]*game.Game, v engine.View, about []any) {
	t.Helper()
	want, err := engine.Draw(t.Context(), written[0], written[1], v, engine.Options{})
	require.NoError(t, err)
	got, err := engine.Draw(t.Context(), families[0], families[1], v, engine.Options{})
	require.NoError(t, err)
	require.Equal(t, want.Difference, got.Difference, about...)
	require.Equal(t, want.Largest, got.Largest, about...)
	for at := range game.Box(v.Columns(), v.Rows()).Positions() {
		if want.At(at[0], at[1]) != got.At(at[0], at[1]) {
			require.Fail(t, "pixel "+at.String(), about...)
		}
	}
}

func TestPatternsAndTrianglesOfAFamily(t *testing.T) {
	picture, err := game.ReadPicture([]byte("??#/???/???/#??"))
	require.NoError(t, err)
	at, err := engine.FindPattern(t.Context(), wythoff, picture, game.Cube(2, 50), engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, game.Position{1, 2}, at) // and (3,5)
	triangle, err := engine.TabulateBelow(t.Context(), wythoff, 40, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, []game.Value{0, 1}, []game.Value{triangle.Value(12, 20), triangle.Value(12, 21)})
}

func TestAFamilyHasAPeriodOnlyByProof(t *testing.T) {
	for text, want := range map[string]engine.Cycle{
		"subtract {2k+1 : k>=0}":               {Preperiod: 0, Period: 2},
		"subtract all but {2,3,7}":             {Preperiod: 3, Period: 1}, // P at 0 and 2
		"subtract all but {3k : k>=1}":         {Preperiod: 0, Period: 3},
		"subtract {1} ∪ {k : k>=100000}":       {Preperiod: 99999, Period: 1},
		"misere subtract {3k+j : k>=0, 0<j<3}": {Preperiod: 0, Period: 3},
	} {
		cycle, err := engine.Period(t.Context(), testgames.Family(text), engine.Options{})
		require.NoError(t, err, text)
		assert.Equal(t, want, cycle, text)
	}
	// These keep a period for as far as is looked, and then a move ends it.
	for _, text := range []string{"subtract {1} ∪ {10^9 k^2 : k>=1}", "subtract {1} ∪ {2^k 10^9 : k>=1}"} {
		_, err := engine.Period(t.Context(), testgames.Family(text).Under(game.Convention{Grundy: true}), engine.Options{})
		looked, is := errors.AsType[*engine.Aperiodic](err)
		require.True(t, is, err)
		assert.Equal(t, 2, looked.Seeming.Period)
		assert.Greater(t, looked.Below, 1000)
	}
}

func TestFarFamiliesAreRefusedOrStopped(t *testing.T) {
	const far = game.MaxHeapSize
	for _, c := range testgames.Conventions {
		_, err := engine.Analyse(t.Context(), squares.Under(c), game.Position{far}, engine.Options{})
		assert.True(t, memory.Exceeded(err), err)
		_, err = engine.Analyse(t.Context(), wythoff.Under(c), game.Position{far, far}, engine.Options{MaxMemory: 1 << 20})
		assert.True(t, memory.Exceeded(err), err)
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		_, err = engine.Histogram(ctx, wythoff.Under(c), game.Cube(2, 50_000), engine.Options{})
		cancel()
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	}
}
