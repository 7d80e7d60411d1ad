package plot

import (
	"bufio"
	"fmt"
	"html"
	"image"
	"image/color"
	"io"
)

// A document streams a format's text. Flush reports any error.
type document struct{ *bufio.Writer }

func newDocument(w io.Writer) document { return document{bufio.NewWriter(w)} }

func (d document) add(format string, args ...any) { _, _ = fmt.Fprintf(d.Writer, format, args...) }

type svg struct{ document }

func (f *Figure) svg(w io.Writer) error {
	l, s := f.layout(), &svg{newDocument(w)}
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%d">`+"\n<title>%s</title>\n",
		l.size.X, l.size.Y, fontSize, html.EscapeString(f.title().String()))
	l.draw(s)
	s.add("</svg>\n")
	return s.Flush()
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Crisp edges keep seams from between cells, but would lose thin rules when scaled down.
func (s *svg) fill(c color.RGBA, boxes ...image.Rectangle) { s.path(c, "crispEdges", boxes) }
func (s *svg) rules(lines ...image.Rectangle)              { s.path(ink, "auto", lines) }

func (s *svg) path(c color.RGBA, rendering string, boxes []image.Rectangle) {
	s.add(`<path fill="%s" shape-rendering="%s" d="`, hex(c), rendering)
	for _, b := range boxes {
		s.add("M%d %dh%dv%dh-%[3]dz", b.Min.X, b.Min.Y, b.Dx(), b.Dy())
	}
	s.add("\"/>\n")
}

func (s *svg) text(at image.Point, align alignment, text label) {
	s.add(`<text x="%d" y="%d" text-anchor="%s" fill="%s">%s</text>`+"\n",
		at.X, at.Y+fontSize/3, []string{"start", "middle", "end"}[align], hex(ink), html.EscapeString(text.String()))
}

func (s *svg) ring(at image.Point, radius, width int, c color.RGBA) {
	s.add(`<circle cx="%d" cy="%d" r="%d" fill="none" stroke="%s" stroke-width="%d"/>`+"\n", at.X, at.Y, radius, hex(c), width)
}
