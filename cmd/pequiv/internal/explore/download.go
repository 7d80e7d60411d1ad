package explore

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/fault"
	"github.com/pequiv/pequiv/search"
)

// certificateName is the folder in a download, and in the command line that gives the same.
const certificateName = "certificate"

// figureFormats have a bounded number of pixels, so a figure fits in memory.
var figureFormats = []string{"png", "svg", "pdf", "tikz"}

// formatFor returns a format with no fewer pixels than a view has on the screen, as far as
// TeX's memory allows. It also returns their number, if that is more than the usual.
func formatFor(extension string, screen engine.View) (format plot.Format, pixels int) {
	format, _ = plot.ForFile("." + extension) // it is one of figureFormats
	pixels = max(screen.Columns(), screen.Rows())
	if extension == "tikz" || pixels <= format.Columns {
		return format, 0
	}
	return format.WithPixels(pixels), pixels
}

func (s *scene) figureCommands(r viewRequest, screen engine.View, sectors bool) map[string]string {
	name, output := "plot", "-o"
	view := []string{"--from", r.From, "--window", r.Window}
	switch {
	case sectors:
		name, output = "solve", "--plot"
		if s.result.Load().heavy() {
			view = append(view, "--timeout", "0")
		}
	case r.Slice != "":
		view = append(view, "--slice", r.Slice)
	case r.Wrap > 0:
		view = append(view, "--wrap", strconv.Itoa(r.Wrap))
	}
	commands := map[string]string{}
	for _, extension := range figureFormats {
		flags := slices.Clone(view)
		if _, pixels := formatFor(extension, screen); pixels > 0 {
			flags = append(flags, "--pixels", strconv.Itoa(pixels))
		}
		commands[extension] = s.command(name, s.entries, append(flags, output, "figure."+extension)...)
	}
	return commands
}

func (s *Server) figure(ctx context.Context, w http.ResponseWriter, r viewRequest) error {
	if !slices.Contains(figureFormats, r.Format) {
		return fmt.Errorf("the page has no format %q; use one of %v", fault.Excerpt(r.Format), figureFormats)
	}
	scene, view, err := s.viewOf(ctx, r)
	if err != nil {
		return err
	}
	format, _ := formatFor(r.Format, view)
	var file bytes.Buffer
	err = s.withSubject(ctx, scene, func(subject plot.Subject) error {
		figure, err := format.Draw(ctx, subject, view)
		if err != nil {
			return err
		}
		return format.WriteWithin(ctx, figure, &file, func(float64) {})
	})
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	_, _ = file.WriteTo(w) // fails only if the page has stopped listening
	return nil
}

type theoremRequest struct {
	Question question `json:"question"`
	LaTeX    bool     `json:"latex"`
}

// theorem answers with all of a solution's statement, which names the game.
func (s *Server) theorem(ctx context.Context, w http.ResponseWriter, r theoremRequest) error {
	scene, err := s.sceneOf(ctx, r.Question)
	if err != nil {
		return err
	}
	found := scene.result.Load()
	if found == nil || found.Verdict != search.Solved {
		return errors.New("there is no theorem at hand; press Solve again")
	}
	var text strings.Builder
	switch {
	case r.LaTeX:
		err = found.solution.Write(&text, search.LaTeX)
	case found.Abridged:
		err = found.solution.Write(&text, search.Words)
	default:
		text.WriteString(found.Statement)
	}
	if err == nil {
		send(w, text.String())
	}
	return err
}

// certificate answers with a zip file, made from a temporary folder of the server's own choosing.
func (s *Server) certificate(ctx context.Context, w http.ResponseWriter, q question) error {
	scene, err := s.sceneOf(ctx, q)
	if err != nil {
		return err
	}
	r := scene.result.Load()
	if r == nil || r.certificate == nil {
		return errors.New("there is no certificate at hand; press Solve or Prove again")
	}
	if err := s.searching.take(ctx); err != nil {
		return err
	}
	defer s.searching.release()
	dir, err := os.MkdirTemp("", "pequiv-explore-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // nothing more could be done
	if err := r.certificate.Write(ctx, filepath.Join(dir, certificateName)); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/zip")
	archive := zip.NewWriter(w)
	if archive.AddFS(os.DirFS(dir)) != nil || archive.Close() != nil {
		panic(http.ErrAbortHandler) // breaks the connection, so that the page saves no half file
	}
	return nil
}
