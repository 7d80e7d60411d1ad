package draw

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/values"
)

// randomRenderer has one or two small games on one or two heaps, and a view that the engine draws at once.
func randomRenderer(t *testing.T, s *testgames.Source) (*Renderer, engine.View) {
	t.Helper()
	heaps := 1 + s.IntN(2)
	a := s.Invariant(heaps, 3, []int{0, 9, 2}[heaps])
	if heaps == 2 && s.IntN(5) == 0 {
		a = s.Modular(2, 2)
	}
	a = a.Under(s.Convention())
	var b *game.Game
	if s.IntN(3) == 0 {
		b = s.WithMove(a, 2)
	}
	scales := []int{1, 1, 2, 3, 7, 40}
	v := engine.View{Y: 1, Width: 1 + s.IntN(200), Height: 1 + s.IntN(200), ScaleX: scales[s.IntN(6)], ScaleY: scales[s.IntN(6)]}
	for range heaps {
		v.From = append(v.From, s.IntN(2)*s.IntN(300))
	}
	if heaps == 1 {
		v.Length = v.Width*v.Height - s.IntN(v.Width)
	}
	r, err := New(a, b, values.Options{Engine: engine.Options{Threads: 1}})
	require.NoError(t, err)
	return r, v
}

func requireSamePicture(t *testing.T, want, got *Picture, about ...any) {
	t.Helper()
	require.Equal(t, want.Difference, got.Difference, about)
	require.Equal(t, want.Largest, got.Largest, about)
	for row := range want.Rows() {
		for column := range want.Columns() {
			if want.At(column, row) != got.At(column, row) {
				require.Equal(t, want.At(column, row), got.At(column, row), "%v at %d,%d", about, column, row)
			}
		}
	}
}

func TestClosedFormsDrawWhatTheEngineDoes(t *testing.T) {
	s := testgames.NewSource(18)
	exact, estimated := 0, 0
	for range 120 {
		r, v := randomRenderer(t, s)
		about := []any{r.Sources[0].Game, r.Sources[0].Game.Convention(), r.Sources[len(r.Sources)-1].Game, v}
		forms, err := r.forms(t.Context(), values.LeastWork, Exact)
		require.NoError(t, err)
		if forms == nil {
			continue
		}
		want, err := r.sweep(t.Context(), v)
		require.NoError(t, err)
		counted, err := r.count(t.Context(), forms, v)
		require.NoError(t, err)
		requireSamePicture(t, want, counted, about...)

		sketch, err := r.sketch(t.Context(), forms, v, []float64{lookUps[Fine], pixelsOf(v)}[s.IntN(2)])
		require.NoError(t, err)
		if !sketch.Estimated {
			exact++
			requireSamePicture(t, want, sketch, about...)
			continue
		}
		estimated++
		if sketch.Difference != nil {
			require.Equal(t, want.Difference, sketch.Difference, about)
		}
	}
	assert.Greater(t, exact, 25)
	assert.Greater(t, estimated, 25)
}

func TestAutomataDrawWhatTheEngineDoes(t *testing.T) {
	s := testgames.NewSource(19)
	drawn := 0
	for range 24 {
		a := s.Invariant(3, 2, 1).Under(s.Convention())
		var b *game.Game
		if s.IntN(3) == 0 {
			b = s.WithMove(a, 1)
		}
		r, err := New(a, b, values.Options{Engine: engine.Options{Threads: 1}})
		require.NoError(t, err)
		forms, err := r.forms(t.Context(), values.LeastWork, Exact)
		require.NoError(t, err)
		if forms == nil {
			continue
		}
		drawn++
		// Pixels that are aligned squares have their own counts, even in an estimate.
		side := 1 << s.IntN(3)
		v := engine.View{From: game.Position{side * s.IntN(9), side * s.IntN(9), side * s.IntN(9)}, Width: 7 * side, Height: 5 * side, ScaleX: side, ScaleY: side}
		v.X = s.IntN(2)
		v.Y = max(v.X+1, s.IntN(3))
		want, err := r.sweep(t.Context(), v)
		require.NoError(t, err)
		counted, err := r.count(t.Context(), forms, v)
		require.NoError(t, err)
		requireSamePicture(t, want, counted, a, b, v)
		r.compared = nil // which would add the smallest difference to its pixel
		sketch, err := r.sketch(t.Context(), forms, v, 0)
		require.NoError(t, err)
		if sketch.Estimated {
			want.Difference = nil
		}
		requireSamePicture(t, want, sketch, a, b, v)
	}
	assert.Greater(t, drawn, 12)
}

func TestAnEstimateIsNearTheCounts(t *testing.T) {
	for _, c := range testgames.Conventions {
		r, err := New(testgames.Game("{(-1,-2),(-3,-4),(-4,-6)}").Under(c), nil, values.Options{})
		require.NoError(t, err)
		v := engine.View{From: game.Position{0, 0}, Y: 1, Width: 1e6, Height: 1e6, ScaleX: 100_001, ScaleY: 100_001}
		want, err := r.Draw(t.Context(), v, Exact)
		require.NoError(t, err)
		got, err := r.Draw(t.Context(), v, Fine)
		require.NoError(t, err)
		require.False(t, want.Estimated)
		require.True(t, got.Estimated)
		for at := range game.Box(v.Columns(), v.Rows()).Positions() {
			a, b := want.At(at[0], at[1]), got.At(at[0], at[1])
			require.InDelta(t, float64(a.Both)/float64(a.Positions), float64(b.Both)/float64(b.Positions), 0.05, at)
			require.InDelta(t, float64(a.Sum)/float64(a.Positions), float64(b.Sum)/float64(b.Positions), 0.15, at)
		}
	}
}

func TestTheFarthestViewsAreDrawn(t *testing.T) {
	// Moves come one match at a time, so P is where the total is even.
	r, err := New(testgames.Game("{(-1,0),(0,-1)}"), nil, values.Options{})
	require.NoError(t, err)
	const last = game.MaxHeapSize
	corner := engine.View{From: game.Position{last - 40, last - 31}, Y: 1, Width: 41, Height: 32, ScaleX: 1, ScaleY: 1}
	p, err := r.Draw(t.Context(), corner, Quick)
	require.NoError(t, err)
	require.False(t, p.Estimated)
	for at := range game.Box(corner.Width, corner.Height).Positions() {
		require.Equal(t, 1-corner.Position(at[0], at[1]).Total()%2, p.At(at[0], at[1]).Both, at)
	}

	scale := arith.CeilDiv(last, 100)
	all := engine.View{From: game.Position{0, 0}, Y: 1, Width: last, Height: last, ScaleX: scale, ScaleY: scale}
	p, err = r.Draw(t.Context(), all, Quick)
	require.NoError(t, err)
	assert.Equal(t, p.At(50, 20).Positions, 2*p.At(50, 20).Both)
	_, err = r.Draw(t.Context(), all, Exact)
	require.ErrorContains(t, err, "too large to count")

	corner.Width = math.MaxInt32
	_, err = r.Draw(t.Context(), corner, Quick)
	assert.Error(t, err, "the view leaves the board")
}

func TestQuickRefusesALongSweep(t *testing.T) {
	r, err := New(testgames.TwoSectors, nil, values.Options{SweepOnly: true})
	require.NoError(t, err)
	far := engine.View{From: game.Position{1e9, 1e9}, Y: 1, Width: 5, Height: 5, ScaleX: 1, ScaleY: 1}
	_, err = r.Draw(t.Context(), far, Quick)
	require.ErrorIs(t, err, values.ErrTooFar)

	form, err := values.New(testgames.TwoSectors, values.Options{}).Guess(t.Context(), values.LeastWork)
	require.NoError(t, err)
	r.Adopt(values.NewSolved(testgames.TwoSectors, form))
	p, err := r.Draw(t.Context(), far, Quick)
	require.NoError(t, err)
	assert.Equal(t, decide.BySectors, p.Method)
}

// strays returns the share of the pixels whose density is not that of the sweep.
func strays(t *testing.T, r *Renderer, got *Picture) float64 {
	t.Helper()
	const tolerance = 0.02
	want, err := r.Alone(0).sweep(t.Context(), got.View)
	require.NoError(t, err)
	require.True(t, got.Estimated)
	count := 0
	for at := range game.Box(got.Columns(), got.Rows()).Positions() {
		a, b := want.At(at[0], at[1]), got.At(at[0], at[1])
		if math.Abs(float64(a.Both)/float64(a.Positions)-float64(b.Both)/float64(b.Positions)) > tolerance {
			count++
		}
	}
	return float64(count) / pixelsOf(got.View)
}

// The zones in which this game's rules are proved leave out bands a thousand wide, which are periodic all the same.
func TestPeriodicSectorsAreNotMottled(t *testing.T) {
	r, err := New(testgames.Chaotic, nil, values.Options{})
	require.NoError(t, err)
	forms, err := r.forms(t.Context(), values.LongWork, Exact)
	require.NoError(t, err)
	for _, c := range []struct{ x, y, scale int }{{0, 0, 16}, {0, 0, 64}, {5000, 7000, 8}, {9000, 2000, 3}} {
		v := engine.View{From: game.Position{c.x, c.y}, Y: 1, Width: 450 * c.scale, Height: 300 * c.scale, ScaleX: c.scale, ScaleY: c.scale}
		got, err := r.sketch(t.Context(), forms, v, lookUps[Quick]/4)
		require.NoError(t, err)
		assert.Less(t, strays(t, r, got), 0.03, c)
	}
}

func TestAComparisonIsNotMottledWhereItAgrees(t *testing.T) {
	r, err := New(testgames.Game("{(-1,0),(0,-1)}"), nil, values.Options{})
	require.NoError(t, err)
	formula, _, err := game.ParseFormula("(x+y) mod 2 = 0", r.Sources[0].Game)
	require.NoError(t, err)
	r.Formula = new(expr.Unwrap(formula))
	got, err := r.Draw(t.Context(), engine.View{From: game.Position{0, 0}, Y: 1, Width: 2000, Height: 2000, ScaleX: 10, ScaleY: 10}, Quick)
	require.NoError(t, err)
	assert.Zero(t, strays(t, r, got))
}

func TestRunsOfAPatternAreThoseOfItsValues(t *testing.T) {
	s := testgames.NewSource(20)
	for range 200 {
		region := &decide.Region{Width: 1 + s.IntN(9), Height: 1 + s.IntN(4)}
		region.Shear = s.IntN(region.Width)
		for range region.Width * region.Height {
			region.Values = append(region.Values, game.Value(s.IntN(3)))
		}
		from, length := game.Position{s.IntN(50), s.IntN(50)}, s.IntN(30)
		var want tally
		for i := range length {
			value := region.Values[region.Class(game.Position{from[0] + i, from[1]})]
			if want.sum += int(value); value == 0 {
				want.zeros++
			}
		}
		require.Equal(t, want, newPattern(region).run(from, length))
	}
}
