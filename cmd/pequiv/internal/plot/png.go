package plot

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/pequiv/pequiv/engine"
)

type bitmap struct {
	*image.RGBA
	face font.Face
}

// bitmapBytes allows for the widest labels and the longest legend, which
// outweigh the plot itself when that is long and thin.
func bitmapBytes(v engine.View) float64 {
	const (
		labelsWidth   = 32 * charWidth
		legendWidth   = longestTitle * 2 * fontSize
		labelsHeight  = 32 * lineHeight
		bytesPerPoint = 4
	)
	cell := cellOf(v)
	width := max(float64(cell.X)*float64(v.Columns()), legendWidth) + labelsWidth
	height := float64(cell.Y)*float64(v.Rows()) + labelsHeight
	return bytesPerPoint * width * height
}

func (f *Figure) png(w io.Writer) error {
	face, err := opentype.NewFace(typeface(), &opentype.FaceOptions{Size: fontSize, DPI: 72})
	if err != nil {
		return err
	}
	l := f.layout()
	b := bitmap{image.NewRGBA(image.Rectangle{Max: l.size}), face}
	l.draw(b)
	if !f.goOn(0) {
		return f.ctx.Err()
	}
	return png.Encode(w, b.RGBA)
}

func (b bitmap) fill(c color.RGBA, boxes ...image.Rectangle) {
	for _, box := range boxes {
		for y := box.Min.Y; y < box.Max.Y; y++ {
			for x := box.Min.X; x < box.Max.X; x++ {
				b.SetRGBA(x, y, c)
			}
		}
	}
}

func (b bitmap) rules(lines ...image.Rectangle) { b.fill(ink, lines...) }

func (b bitmap) text(at image.Point, align alignment, l label) {
	text := forFont(l)
	d := font.Drawer{Dst: b.RGBA, Src: image.NewUniform(ink), Face: b.face, Dot: fixed.P(at.X, at.Y+fontSize/3)}
	d.Dot.X -= d.MeasureString(text) * fixed.Int26_6(align) / 2
	d.DrawString(text)
}

func (b bitmap) ring(at image.Point, radius, width int, c color.RGBA) {
	reach := radius + width
	for y := at.Y - reach; y < at.Y+reach; y++ {
		for x := at.X - reach; x < at.X+reach; x++ {
			off := math.Abs(math.Hypot(float64(x-at.X)+0.5, float64(y-at.Y)+0.5) - float64(radius))
			b.SetRGBA(x, y, blend(b.RGBAAt(x, y), c, max(0, min(1, float64(width+1)/2-off))))
		}
	}
}
