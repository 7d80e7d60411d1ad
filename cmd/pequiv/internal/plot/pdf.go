package plot

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// pdfUnit in points makes a figure about as wide as an article's text.
const pdfUnit = 0.5

// A pdf is a page of just the figure's size, with its font embedded.
type pdf struct {
	page   *fpdf.Fpdf
	height int
}

func (f *Figure) pdf(w io.Writer) error {
	l := f.layout()
	size := fpdf.SizeType{Wd: points(l.size.X), Ht: points(l.size.Y)}
	p := pdf{fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size}), l.size.Y}
	// The same figure gives the same bytes.
	p.page.SetCreationDate(time.Unix(0, 0).UTC())
	p.page.SetModificationDate(time.Unix(0, 0).UTC())
	p.page.SetCatalogSort(true)
	p.page.SetTitle(forFont(f.title()), true)
	p.page.AddUTF8FontFromBytes("DejaVu", "", fontFile)
	p.page.SetFont("DejaVu", "", points(fontSize))
	p.page.SetTextColor(int(ink.R), int(ink.G), int(ink.B))
	p.page.AddPage()
	l.draw(p)
	if !f.goOn(0) {
		return f.ctx.Err()
	}
	return p.page.Output(w)
}

func points(n int) float64 { return pdfUnit * float64(n) }

// fill makes one path of all the boxes, since viewers show seams between paths.
func (p pdf) fill(c color.RGBA, boxes ...image.Rectangle) {
	p.page.SetFillColor(int(c.R), int(c.G), int(c.B))
	path := fmt.Appendf(nil, "q %g 0 0 %g 0 %g cm\n", pdfUnit, -pdfUnit, points(p.height))
	for _, b := range boxes {
		path = fmt.Appendf(path, "%d %d %d %d re\n", b.Min.X, b.Min.Y, b.Dx(), b.Dy())
	}
	p.page.RawWriteStr(string(path) + "f Q")
}

func (p pdf) rules(lines ...image.Rectangle) { p.fill(ink, lines...) }

func (p pdf) text(at image.Point, align alignment, l label) {
	text := forFont(l)
	p.page.Text(points(at.X)-p.page.GetStringWidth(text)*float64(align)/2, points(at.Y+fontSize/3), text)
}

func (p pdf) ring(at image.Point, radius, width int, c color.RGBA) {
	p.page.SetDrawColor(int(c.R), int(c.G), int(c.B))
	p.page.SetLineWidth(points(width))
	p.page.Circle(points(at.X), points(at.Y), points(radius), "D")
}
