package explore

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"mime/multipart"
	"net/http"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/draw"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
)

const (
	// mostPixels of one tile fill the largest screens.
	mostPixels = 1 << 24
	// mostNumbered cells are large enough on any screen to have their values written in them.
	mostNumbered = 1 << 15
)

// A viewRequest names positions as plot's flags do, so that the command line gives the same.
type viewRequest struct {
	Question question `json:"question"`
	From     string   `json:"from"`
	Window   string   `json:"window"`
	Slice    string   `json:"slice"`
	Wrap     int      `json:"wrap"`
	ScaleX   int      `json:"scaleX"`
	ScaleY   int      `json:"scaleY"`
	// Format is the extension of a figure to download.
	Format string `json:"format"`
}

func (s *Server) viewOf(ctx context.Context, r viewRequest) (*scene, engine.View, error) {
	scene, err := s.sceneOf(ctx, r.Question)
	if err != nil {
		return nil, engine.View{}, err
	}
	view, err := plot.Request{Window: r.Window, From: r.From, Slice: r.Slice, Wrap: r.Wrap}.View(scene.games[0].Heaps())
	if err != nil {
		return nil, view, err
	}
	view.ScaleX, view.ScaleY = r.ScaleX, r.ScaleY
	if min(r.ScaleX, r.ScaleY) < 1 || max(r.ScaleX, r.ScaleY) > game.MaxHeapSize || float64(view.Columns())*float64(view.Rows()) > mostPixels {
		return nil, view, errors.New("no screen shows that view; reload the page")
	}
	return scene, view, nil
}

// A tile is what goes to the page beside a view's pixels.
type tile struct {
	Columns int `json:"columns"`
	Rows    int `json:"rows"`
	// Values are the Grundy values, bottom row first, with -1 for no position.
	Values     []int         `json:"values"`
	Difference game.Position `json:"difference"`
	Keys       []key         `json:"keys"`
	Bar        *bar          `json:"bar"`
	Method     decide.Method `json:"method"`
	// Commands has for each format the command line that draws the view.
	Commands map[string]string `json:"commands"`
}

type key struct {
	Colours []string `json:"colours"`
	Text    string   `json:"text"`
}

type bar struct {
	Label string     `json:"label"`
	Rows  [][]string `json:"rows"`
	Ticks []tick     `json:"ticks"`
}

type tick struct {
	Share float64 `json:"share"`
	Text  string  `json:"text"`
}

func css(colours []color.RGBA) []string {
	texts := []string{}
	for _, c := range colours {
		texts = append(texts, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B))
	}
	return texts
}

func tileOf(f *plot.Figure) tile {
	t := tile{Columns: f.Columns(), Rows: f.Rows(), Difference: f.Difference, Keys: []key{}}
	for _, k := range f.Keys() {
		t.Keys = append(t.Keys, key{css(k.Colours), k.Text})
	}
	if b := f.Bar(); b != nil {
		t.Bar = &bar{Label: b.Label, Ticks: []tick{}}
		for _, colours := range b.Rows {
			t.Bar.Rows = append(t.Bar.Rows, css(colours))
		}
		for _, at := range b.Ticks {
			t.Bar.Ticks = append(t.Bar.Ticks, tick(at))
		}
	}
	if f.Grundy && len(f.Names) == 1 && f.ScaleX == 1 && f.ScaleY == 1 && t.Columns*t.Rows <= mostNumbered {
		for i := range t.Columns * t.Rows {
			p := f.At(i%t.Columns, i/t.Columns)
			t.Values = append(t.Values, p.Sum+p.Positions-1)
		}
	}
	return t
}

// picture answers with a form of two parts: the tile as JSON, and its pixels.
func (s *Server) picture(ctx context.Context, w http.ResponseWriter, r viewRequest) error {
	scene, view, err := s.viewOf(ctx, r)
	if err != nil {
		return err
	}
	if err := plot.Piped.Check(view, memory.Limit(s.options.Engine.MaxMemory)); err != nil {
		return err
	}
	var t tile
	var pixels []byte
	err = s.withSubject(ctx, scene, func(subject plot.Subject) error {
		picture, err := subject.Draw(ctx, view, draw.Quick)
		if err != nil {
			return err
		}
		figure := subject.Figure(picture)
		t = tileOf(figure)
		t.Method = picture.Method
		t.Commands = scene.figureCommands(r, view, len(subject.Sectors) > 1)
		pixels = figure.Pixels()
		return nil
	})
	if err != nil {
		return err
	}
	form := multipart.NewWriter(w)
	w.Header().Set("Content-Type", form.FormDataContentType())
	// Writing fails only if the page has left the view.
	if part, err := form.CreateFormField("tile"); err == nil {
		_ = json.NewEncoder(part).Encode(t)
	}
	if part, err := form.CreateFormFile("pixels", "pixels"); err == nil {
		_, _ = part.Write(pixels)
	}
	_ = form.Close()
	return nil
}
