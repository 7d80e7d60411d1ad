package engine

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestSquarePixelsAddUpSingleCells(t *testing.T) {
	s := testgames.NewSource(18)
	for i := range 80 {
		heaps := 2 + i%5/4
		s.Weighted = i%7 == 0
		a := s.Invariant(heaps, 5, 3).Under(s.Convention())
		var b *game.Game
		if s.IntN(3) == 0 {
			b = s.WithMove(a, 3)
		}
		cells := View{From: game.Position{s.IntN(90), s.IntN(90), 2}[:heaps], Y: 1, Width: 1 + s.IntN(200), Height: 1 + s.IntN(150), ScaleX: 1, ScaleY: 1}
		squares := cells
		squares.ScaleX = []int{2, 3, 7, 32, 64, 65, 150}[s.IntN(7)]
		squares.ScaleY = squares.ScaleX
		fine, err := Draw(t.Context(), a, b, cells, Options{})
		require.NoError(t, err)
		coarse, err := Draw(t.Context(), a, b, squares, Options{Threads: 3, method: []method{automatic, smallTiles}[i%2]})
		require.NoError(t, err)

		want := make([]Pixel, squares.Columns()*squares.Rows())
		for at := range game.Box(cells.Width, cells.Height).Positions() {
			sum, p := &want[at[1]/squares.ScaleY*squares.Columns()+at[0]/squares.ScaleX], fine.At(at[0], at[1])
			*sum = Pixel{sum.Positions + 1, sum.Both + p.Both, sum.First + p.First, sum.Second + p.Second, sum.Sum + p.Sum}
		}
		var got []Pixel
		for pixel := range want {
			got = append(got, coarse.At(pixel%squares.Columns(), pixel/squares.Columns()))
		}
		require.Equal(t, want, got, "%v %v %+v", a, b, squares)
		require.Equal(t, fine.Largest, coarse.Largest, a)
	}
}
