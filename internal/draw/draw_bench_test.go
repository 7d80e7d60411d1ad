package draw

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/values"
)

func BenchmarkFigureOfASolvedGame(b *testing.B) {
	const pixels = 1000
	for name, scale := range map[string]int{"10^6": 1e3, "10^12": 1e9} {
		b.Run(name, func(b *testing.B) {
			v := engine.View{From: game.Position{0, 0}, Y: 1, Width: pixels * scale, Height: pixels * scale, ScaleX: scale, ScaleY: scale}
			for b.Loop() {
				r, err := New(testgames.Chaotic, nil, values.Options{})
				require.NoError(b, err)
				_, err = r.Draw(b.Context(), v, Fine)
				require.NoError(b, err)
			}
		})
	}
}
