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

	"github.com/pequiv/pequiv/cmd/pequiv/internal/plot"
)

// certificateName is the folder in a download, and in the command line that gives the same.
const certificateName = "certificate"

// figureFormats have a bounded number of pixels, so a figure fits in memory.
var figureFormats = []string{"png", "svg", "pdf", "tikz"}

func (s *Server) figure(ctx context.Context, w http.ResponseWriter, r viewRequest) error {
	if !slices.Contains(figureFormats, r.Format) {
		return fmt.Errorf("the page has no format %.20q; use one of %v", r.Format, figureFormats)
	}
	format, err := plot.ForFile("." + r.Format)
	if err != nil {
		return err
	}
	scene, view, err := s.viewOf(ctx, r)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	err = s.withSubject(ctx, scene, func(subject plot.Subject) error {
		if !marksSectors(subject, view) {
			subject.Sectors = nil
		}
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
