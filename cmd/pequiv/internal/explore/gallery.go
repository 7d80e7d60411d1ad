package explore

import (
	"cmp"
	"context"
	"image"
	"image/png"
	"net/http"
	"slices"
	"strconv"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/builtin"
	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/draw"
)

// A vantage is where a game is first seen from, if the usual view would miss what it is known for.
type vantage struct {
	// Slice is as plot's flag has it, and Zoom as the page's address does.
	Slice string `json:"slice"`
	Zoom  int    `json:"zoom"`
	// window is that of the game's picture in the gallery.
	window int
}

// vantages are by the names of the corpus.
var vantages = map[string]vantage{"fink": {Slice: "x,y,1", Zoom: -2, window: 768}}

// vantageOf returns nil for the usual view.
func vantageOf(g *game.Game) *vantage {
	for name, v := range vantages {
		if known, err := corpus.Game(name); err == nil && g.Heaps() == known.Heaps() && board.Unended(g).Under(game.Convention{}).String() == known.String() {
			return &v
		}
	}
	return nil
}

type opening struct {
	// Question has no games if the page is to open on the gallery.
	Question question       `json:"question"`
	Corpus   []corpus.Entry `json:"corpus"`
}

func (s *Server) open(_ context.Context, w http.ResponseWriter, _ struct{}) error {
	send(w, opening{s.opening, slices.Concat(corpus.Games(), corpus.Families())})
	return nil
}

// thumbnail answers with a small PNG of a game of the corpus.
func (s *Server) thumbnail(w http.ResponseWriter, r *http.Request) {
	picture, err := s.thumbnailOf(r.Context(), r.PathValue("name"))
	if err != nil {
		http.Error(w, explain(err), http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", "image/png")
	_ = png.Encode(w, picture) // fails only if the page has stopped listening
}

func (s *Server) thumbnailOf(ctx context.Context, name string) (image.Image, error) {
	const usualSide, mostPixels = 48, 128
	e, err := read(ctx, builtin.Prefix+name, s.options.Engine.MaxMemory)
	if err != nil {
		return nil, err
	}
	side := cmp.Or(vantages[name].window, usualSide)
	request := plot.Request{Window: strconv.Itoa(side), Slice: vantages[name].Slice}
	if e.written.Heaps() == 1 {
		request = plot.Request{Window: strconv.Itoa(side * side), Wrap: side}
	}
	view, err := request.View(e.written.Heaps())
	if err != nil {
		return nil, err
	}
	raster, err := engine.Draw(ctx, e.written, nil, plot.Piped.WithPixels(mostPixels).Fit(view), s.options.Engine)
	if err != nil {
		return nil, err
	}
	figure := &plot.Figure{Picture: draw.Of(raster)}
	return &image.RGBA{Pix: figure.Pixels(), Stride: 4 * figure.Columns(), Rect: image.Rect(0, 0, figure.Columns(), figure.Rows())}, nil
}
