package plot

import (
	"bytes"
	"context"
	"image/png"
	"io"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestEveryFormatStopsPartWay(t *testing.T) {
	all := maps.Clone(formats)
	all["terminal"] = Terminal(ViewOf(game.Cube(2, 100), nil), 200, true)
	for name, format := range all {
		figure, whole := render(t, format, testgames.TwoSectors, nil, Request{Window: "100"}, "g")
		var out bytes.Buffer
		require.NoError(t, format.WriteWithin(t.Context(), figure, &out, func(float64) {}))
		assert.Equal(t, whole, out.Bytes(), name)

		ctx, cancel := context.WithCancel(t.Context())
		furthest := 0.0
		err := format.WriteWithin(ctx, figure, io.Discard, func(done float64) {
			furthest = max(furthest, done)
			cancel()
		})
		require.ErrorIs(t, err, context.Canceled, name)
		assert.Less(t, furthest, 0.5, name)
	}
}

func TestTheEstimateCoversTheBitmap(t *testing.T) {
	format := formats[".png"]
	format.Columns, format.Rows = 5000, 5000
	long := strings.Repeat("W", 2*LongestName)
	for _, window := range []string{"3", "300", "20000,2", "2,20000"} {
		figure, data := render(t, format, testgames.TwoSectors, testgames.TwoSectors, Request{Window: window}, long, long)
		size, err := png.DecodeConfig(bytes.NewReader(data))
		require.NoError(t, err)
		assert.True(t, memory.Exceeded(format.Check(figure.View, memory.Limit(4*size.Width*size.Height))), window)
		assert.NoError(t, format.Check(figure.View, 0), window)
	}
}

func TestAPictureOfSeveralBatchesIsWhole(t *testing.T) {
	// P is where the total is even, so every other pixel is a run.
	g, err := game.New(2, game.Move{-1, 0}, game.Move{0, -1})
	require.NoError(t, err)
	figure, data := render(t, formats[".png"], g, nil, Request{Window: "800"}, "g")
	require.Greater(t, pixels(figure.View)/2, float64(mostRuns))
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	plot := figure.layout().plot
	for p := range game.Cube(2, 800).Positions() {
		if red, _, _, _ := picture.At(plot.Min.X+p[0], plot.Max.Y-1-p[1]).RGBA(); red < 0x8000 != (p.Total()%2 == 0) {
			t.Fatal("the pixel is wrong at", p)
		}
	}
}
