package plot

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"io/fs"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/testgames"
)

func render(t *testing.T, format Format, a, b *game.Game, r Request, names ...string) (*Figure, []byte) {
	t.Helper()
	view, err := r.View(a.Heaps())
	require.NoError(t, err)
	raster, err := engine.Draw(t.Context(), a, b, format.Fit(view), engine.Options{})
	require.NoError(t, err)
	f := &Figure{Picture: draw.Of(raster), Grundy: a.Convention().Grundy, Names: names}
	var out bytes.Buffer
	require.NoError(t, format.Write(f, &out))
	return f, out.Bytes()
}

func TestPicturesMatchThePapersFigure(t *testing.T) {
	data, err := fs.ReadFile(corpus.Files(), "figures/two-sectors.txt")
	require.NoError(t, err)
	want, err := game.ReadPicture(data)
	require.NoError(t, err)
	request := Request{Window: "25"}

	_, text := render(t, formats[".txt"], testgames.TwoSectors, nil, request, "two\nlines")
	got, err := game.ReadPicture(text)
	require.NoError(t, err)
	assert.Equal(t, want, got)

	f, data := render(t, formats[".png"], testgames.TwoSectors, nil, request, "g")
	image, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	_, table := render(t, formats[".csv"], testgames.TwoSectors, nil, request, "g")
	l := f.layout()
	for p := range game.Cube(2, 25).Positions() {
		outcome := want.At(p[0], p[1])
		red, _, _, _ := image.At(l.plot.Min.X+p[0]*l.cell.X, l.plot.Max.Y-1-p[1]*l.cell.Y).RGBA()
		require.Equal(t, outcome == game.P, red < 0x8000, p)
		require.Contains(t, string(table), "\n"+strings.Trim(p.String(), "()")+","+string(outcome)+"\n")
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `</text><script>&\input{x}_$%#^~ 游`
	_, svg := render(t, formats[".svg"], testgames.TwoSectors, nil, Request{Window: "4"}, name)
	var parsed struct {
		Texts []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal(svg, &parsed))
	assert.Contains(t, parsed.Texts, name)

	_, tikz := render(t, formats[".tikz"], testgames.TwoSectors, nil, Request{Window: "4"}, name)
	assert.Contains(t, string(tikz), `\&$\backslash$input$\{$x$\}$\_\char36{}\%\#\^{}\~{} [U+6E38]`)
}

func TestOneDifferenceShowsInADensityPlot(t *testing.T) {
	a, b := testgames.Game("{(-1,0),(0,-1)}"), testgames.Game("{(-1,0),(0,-1),(-2099,-2099)}")
	f, _ := render(t, formats[".png"], a, b, Request{Window: "2100"}, "a", "b")
	assert.Equal(t, game.Position{2099, 2099}, f.Difference)
	tinted := f.colour(f.ringAt())
	assert.Greater(t, int(tinted.B)-int(tinted.R), 60)
}

func TestTerminalFitsItsWidthAndHonoursNoColour(t *testing.T) {
	for _, window := range []string{"30", "1000"} {
		view, err := Request{Window: window}.View(2)
		require.NoError(t, err)
		_, plain := render(t, Terminal(view, 70, false), testgames.Chaotic, nil, Request{Window: window}, "g")
		assert.NotContains(t, string(plain), "\x1b")
		assert.Equal(t, window == "30", bytes.Contains(plain, []byte("▄")))
		for line := range strings.Lines(string(plain)) {
			assert.LessOrEqual(t, utf8.RuneCountInString(line), 71, line)
		}
		_, coloured := render(t, Terminal(view, 70, true), testgames.Chaotic, nil, Request{Window: window}, "g")
		assert.Contains(t, string(coloured), "\x1b[38;5;")
	}
}

func TestViews(t *testing.T) {
	for request, want := range map[Request]engine.View{
		{Window: "4,5", Slice: "x,7,y", From: "1,2"}: {From: game.Position{1, 7, 2}, Y: 2, Width: 4, Height: 5},
		{Window: "4,5,6", Slice: "7,*,*"}:            {From: game.Position{7, 0, 0}, X: 1, Y: 2, Width: 5, Height: 6},
		{Window: "4", Slice: "3"}:                    {From: game.Position{0, 0, 3}, Y: 1, Width: 4, Height: 4},
		{Window: "10", Wrap: 4, From: "9"}:           {From: game.Position{9}, Y: 1, Width: 4, Height: 3, Length: 10},
	} {
		got, err := request.View(len(want.From))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for _, slice := range []string{"x,1,2", "x,y,z", "y,x,0", "x,y"} {
		_, err := Request{Window: "4", Slice: slice}.View(3)
		assert.ErrorContains(t, err, "no plane", slice)
	}
}
