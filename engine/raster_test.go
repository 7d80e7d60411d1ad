package engine_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func randomView(source *testgames.Source, heaps int) engine.View {
	side := []int{0, 90, 50, 8, 4, 3}[heaps]
	v := engine.View{From: make(game.Position, heaps), Width: 1 + source.IntN(side), Height: 1 + source.IntN(side),
		ScaleX: 1 + source.IntN(4), ScaleY: 1 + source.IntN(4)}
	for j := range v.From {
		v.From[j] = source.IntN(side)
	}
	if heaps == 1 {
		v.Length = v.Width*v.Height - source.IntN(v.Width)
		return v
	}
	v.Y = 1 + source.IntN(heaps-1)
	v.X = source.IntN(v.Y)
	return v
}

func TestRasterCountsWhatLiesUnderEachPixel(t *testing.T) {
	source := testgames.NewSource(5)
	source.Conventions = true
	for i := range 240 {
		a, b, _ := source.Question()
		if i >= 200 {
			a, b = source.End(a).Game, source.End(b).Game
		}
		v := randomView(source, a.Heaps())
		inA, inB := engine.NewEvaluator(a, engine.Options{}), engine.NewEvaluator(b, engine.Options{})
		want := map[[2]int]engine.Pixel{}
		alone := map[[2]int]engine.Pixel{}
		var first game.Position
		var largest game.Value
		for xy := range game.Box(v.Width, v.Height).Positions() {
			if a.Heaps() == 1 && xy[1]*v.Width+xy[0] >= v.Length {
				continue
			}
			p, at := v.Position(xy[0], xy[1]), [2]int{xy[0] / v.ScaleX, xy[1] / v.ScaleY}
			x, _ := inA.Value(t.Context(), p)
			y, _ := inB.Value(t.Context(), p)
			want[at] = withPair(want[at], x, y)
			pixel := withPair(alone[at], x, x)
			if a.Convention().Grundy {
				pixel.Sum += int(x)
				largest = max(largest, x)
			}
			alone[at] = pixel
			if x != y && (first == nil || p.Compare(first) < 0) {
				first = p
			}
		}
		for _, o := range []engine.Options{{}, engine.SmallTiles, engine.Plain} {
			pair, err := engine.Draw(t.Context(), a, b, v, o)
			require.NoError(t, err)
			single, err := engine.Draw(t.Context(), a, nil, v, o)
			require.NoError(t, err)
			require.Equal(t, first, pair.Difference, "%v %v %+v", a, b, v)
			require.Equal(t, largest, single.Largest, "%v %+v", a, v)
			for at, pixel := range want {
				if pixel != pair.At(at[0], at[1]) || alone[at] != single.At(at[0], at[1]) {
					t.Fatalf("%v %v %+v: pixel %v should be %+v", a, b, v, at, pixel)
				}
			}
		}
	}
}

func withPair(p engine.Pixel, first, second game.Value) engine.Pixel {
	p.Positions++
	switch {
	case first < second:
		p.First++
	case second < first:
		p.Second++
	case first == 0:
		p.Both++
	}
	return p
}
