package plot

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

var grundy = game.Convention{Grundy: true}

// drawn goes the way that the commands do.
func drawn(t *testing.T, format Format, window string, games ...*game.Game) (*Figure, []byte) {
	t.Helper()
	view, err := Request{Window: window}.View(games[0].Heaps())
	require.NoError(t, err)
	subject, err := NewSubject(games, []string{"a", "b"}[:len(games)], search.Options{})
	require.NoError(t, err)
	f, err := format.Draw(t.Context(), *subject, view)
	require.NoError(t, err)
	return f, written(t, format, f)
}

func written(t *testing.T, format Format, f *Figure) []byte {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, format.Write(f, &out))
	return out.Bytes()
}

func decoded(t *testing.T, data []byte) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	return picture
}

func rowsOf(text []byte) (rows []string) {
	for line := range strings.Lines(string(text)) {
		if line[0] != ';' {
			rows = append([]string{strings.TrimSuffix(line, "\n")}, rows...)
		}
	}
	return rows
}

func TestEachFormatShowsGrundyValues(t *testing.T) {
	const side = 20
	for _, c := range []game.Convention{grundy, {Grundy: true, Misere: true}} {
		g := testgames.Chaotic.Under(c)
		other := testgames.TwoSectors.Under(c)
		value, otherValue := testgames.Oracle(g), testgames.Oracle(other)
		_, text := drawn(t, formats[".txt"], "20", g)
		_, table := drawn(t, formats[".csv"], "20", g)
		_, pairText := drawn(t, formats[".txt"], "20", g, other)
		_, pairTable := drawn(t, formats[".csv"], "20", g, other)
		f, data := drawn(t, formats[".png"], "20", g)
		_, terminal := drawn(t, Terminal(f.View, 80, false), "20", g)
		picture, l := decoded(t, data), f.layout()
		for p := range game.Cube(2, side).Positions() {
			v, w := value(p), otherValue(p)
			require.Equal(t, strconv.Itoa(int(v)), rowsOf(text)[p[1]][p[0]:][:1], p)
			require.Contains(t, string(table), fmt.Sprintf("\n%d,%d,%d\n", p[0], p[1], v))
			require.Contains(t, string(pairTable), fmt.Sprintf("\n%d,%d,%d,%d\n", p[0], p[1], v, w))
			require.Equal(t, v < w, rowsOf(pairText)[p[1]][p[0]] == 'A', p)
			require.Equal(t, v > w, rowsOf(pairText)[p[1]][p[0]] == 'B', p)
			at := l.box(p[0], p[1], 1).Min
			require.Equal(t, f.Bar().Rows[0][v], color.RGBAModel.Convert(picture.At(at.X, at.Y)), p)
		}
		for _, row := range rowsOf(text) {
			assert.Contains(t, string(terminal), row+"\n")
		}
	}
}

func TestManyValuesGetNumbersAndAColourBar(t *testing.T) {
	// Up to 12, this is Nim on one heap.
	g := testgames.Game("subtract {1,2,3,4,5,6,7,8,9,10,11,12}").Under(grundy)
	f, text := drawn(t, formats[".txt"], "14", g)
	assert.Equal(t, []string{" 0  1  2  3  4  5  6  7  8  9 10 11 12  0"}, rowsOf(text))
	assert.Equal(t, ink, f.colour(13, 0))
	assert.Equal(t, f.Bar().Rows[0][0], f.colour(1, 0))
	assert.Equal(t, f.Bar().Rows[0][shadeSteps], f.colour(12, 0))
}

func TestValuesAreNeverReadBackAsOtherOutcomes(t *testing.T) {
	_, text := drawn(t, formats[".txt"], "4", testgames.Game("subtract {1}").Under(grundy))
	picture, err := game.ReadPicture(text)
	require.NoError(t, err)
	assert.Equal(t, "#.#.\n", picture.String())

	_, text = drawn(t, formats[".txt"], "4", testgames.Game("subtract {1,2}").Under(grundy))
	_, err = game.ReadPicture(text)
	assert.Error(t, err)
}

func TestAPixelOfManyPositionsHasTheirMeanAndExactCounts(t *testing.T) {
	g := testgames.Game("subtract {1,2}").Under(grundy) // the value is n mod 3
	format := formats[".csv"]
	format.Columns = 10
	f, table := drawn(t, format, "60", g)
	assert.True(t, strings.HasPrefix(string(table), "heap1,positions,p_positions,grundy_sum\n0,6,2,6\n"), string(table))
	assert.Equal(t, "mean Grundy value", f.Bar().Label)
	assert.InDelta(t, 1, f.shading().levels[4], 1e-6)
}

func TestAPeriodicGameShowsNoMoire(t *testing.T) {
	// P is where the first heap is 0 or 2 mod 7, which pixels of these sides do not fit.
	g := testgames.Game("{(-1,0),(-3,0),(-4,0)}")
	format := formats[".png"]
	format.Columns, format.Rows = 100, 100
	for _, window := range []string{"300", "600", "800", "1500", "5000"} {
		f, _ := drawn(t, format, window, g)
		least, most := 1.0, 0.0
		for column := 5; column < 95; column++ {
			least, most = min(least, f.shade(column, 50)), max(most, f.shade(column, 50))
		}
		assert.Less(t, most-least, 0.15, window)
	}
}

func TestTheRingHidesNothingThatMatters(t *testing.T) {
	a, b := testgames.Game("{(-5,-3),(-3,0),(-3,1),(1,-4)}"), testgames.Game("{(-3,0),(-3,1),(1,-4)}")
	for _, window := range []string{"230,40", "700,40"} {
		f, data := drawn(t, formats[".png"], window, a, b)
		require.Equal(t, game.Position{176, 3}, f.Difference)
		f.Difference = nil
		with, without, l := decoded(t, data), decoded(t, written(t, formats[".png"], f)), f.layout()
		touched := 0
		for p := range game.Box(f.Width, f.Height).Positions() {
			pixel, box := f.At(p[0], p[1]), l.box(p[0], p[1], 1)
			matters := pixel.First+pixel.Second > 0 || max(p[0]-176, 176-p[0]) <= 2 && p[1] <= 5
			for at := range game.Box(box.Dx(), box.Dy()).Positions() {
				x, y := box.Min.X+at[0], box.Min.Y+at[1]
				if with.At(x, y) != without.At(x, y) {
					touched++
					require.False(t, matters, p)
				}
			}
		}
		assert.Positive(t, touched)
	}
}

func TestSectorsShowUnderGrundy(t *testing.T) {
	f, plain := drawn(t, formats[".svg"], "10", testgames.TwoSectors.Under(grundy))
	f.Sectors = []Sector{{{A: 1, B: -1, C: 0}}, {{A: -1, B: 1, C: 1}}}
	assert.NotContains(t, string(plain), hex(sectorBorder))
	assert.Contains(t, string(written(t, formats[".svg"], f)), hex(sectorBorder))
	assert.Len(t, f.layout().borders(), 18, "a staircase along the diagonal")
	assert.Contains(t, string(written(t, Terminal(f.View, 80, true), f)), " 2222222221\n")
}

func TestTitles(t *testing.T) {
	f, usual := drawn(t, formats[".svg"], "4", testgames.TwoSectors)
	assert.Contains(t, string(usual), ">a</text>")
	f.Title = new("Mine")
	assert.Contains(t, string(written(t, formats[".svg"], f)), ">Mine</text>")
	f.Title = new("")
	assert.Equal(t, bytes.Count(usual, []byte("<text"))-1, bytes.Count(written(t, formats[".svg"], f), []byte("<text")))
	assert.Equal(t, "misere subtract {1,8,22,23}", words.Spell(testgames.Game("misere {(-23),(-1),(-8),(-22)}")))
}

func TestAPDFIsVectorsWithAnEmbeddedFont(t *testing.T) {
	f, _ := drawn(t, formats[".pdf"], "25", testgames.TwoSectors)
	f.Title = new(`a (game) \ 游 🎲`)
	data := string(written(t, formats[".pdf"], f))
	assert.True(t, strings.HasPrefix(data, "%PDF-"))
	assert.Contains(t, data, "/FontFile2")
	assert.NotContains(t, data, "/Subtype /Image")
}
