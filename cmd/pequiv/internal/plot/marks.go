package plot

import (
	"image"
	"image/color"
)

const (
	// roomyCell is the least side of a cell that has room for a ring inside it.
	roomyCell = 14
	// A ring around a smaller cell keeps ringCells away from it, and has at least ringRadius.
	ringCells, ringRadius = 4, 18

	swatchWidth, swatchHeight = 24, 14
	keyIndent                 = swatchWidth + 8
	barWidth, barHeight       = 330, 14
	// barSwatch is the width of a colour on a bar that has few.
	barSwatch = 33
)

// ringColour shows against the cells around the ring.
func (f *Figure) ringColour() color.RGBA {
	if f.Cellular {
		return vermilion
	}
	return ink
}

// drawRing hides no cell beside the ringed one, and no difference at all.
func (l layout) drawRing(c canvas, column, row int) {
	box := l.box(column, row, 1)
	middle := box.Min.Add(box.Max).Div(2)
	side := min(l.cell.X, l.cell.Y)
	if side >= roomyCell {
		c.ring(middle, side/2-3, 2, l.ringColour())
		return
	}
	radius := max(ringRadius, ringCells*side)
	c.ring(middle, radius, 1, l.ringColour())
	var differences batch
	reach := radius/side + 2
	for y := max(0, row-reach); y <= min(l.Rows()-1, row+reach); y++ {
		for x := max(0, column-reach); x <= min(l.Columns()-1, column+reach); x++ {
			if p := l.At(x, y); p.First+p.Second > 0 {
				differences.add(l.colour(x, y), l.box(x, y, 1))
			}
		}
	}
	differences.flush(c)
}

// barRoom is the height of the colour bar with its numbers.
func (l layout) barRoom() int {
	if l.bar == nil {
		return 0
	}
	return 2*lineHeight + l.bar.height() - barHeight
}

func (l layout) drawLegend(c canvas) {
	at := image.Pt(l.plot.Min.X, l.plot.Max.Y+margin+2*lineHeight+lineHeight/2)
	if l.bar != nil {
		l.drawBar(c, at)
	}
	at.Y += l.barRoom()
	for _, k := range l.legend() {
		box := image.Rect(at.X, at.Y-swatchHeight/2, at.X+swatchWidth, at.Y+swatchHeight/2)
		words := at.Add(image.Pt(keyIndent, 0))
		switch {
		case k.mark == 0:
			words = at
		case k.mark == ringMark:
			c.ring(at.Add(image.Pt(swatchWidth/2, 0)), swatchHeight/2, 1, l.ringColour())
		case k.colours == nil: // the tick of a row
			c.rules(box.Inset(swatchHeight/2 - 1))
		default:
			stripe(c, box, k.colours)
		}
		c.text(words, left, k.label)
		at.Y += lineHeight
	}
}

// stripe shares a box among colours, from left to right.
func stripe(c canvas, box image.Rectangle, colours []color.RGBA) {
	for i, colour := range colours {
		from, to := i*box.Dx()/len(colours), (i+1)*box.Dx()/len(colours)
		c.fill(colour, image.Rect(box.Min.X+from, box.Min.Y, box.Min.X+to, box.Max.Y))
	}
}

func (b *Bar) width() int { return min(barWidth, barSwatch*len(b.Rows[0])) }

func (b *Bar) height() int { return barHeight * (1 + len(b.Rows)) / 2 }

func (l layout) drawBar(c canvas, at image.Point) {
	b := l.bar
	box := image.Rect(0, 0, b.width(), b.height()).Add(image.Pt(at.X, at.Y-barHeight/2))
	for i, colours := range b.Rows {
		from, to := i*box.Dy()/len(b.Rows), (i+1)*box.Dy()/len(b.Rows)
		stripe(c, image.Rect(box.Min.X, box.Min.Y+from, box.Max.X, box.Min.Y+to), colours)
	}
	lines := frame(box)
	for _, t := range b.Ticks {
		x := box.Min.X + int(t.Share*float64(box.Dx()-1))
		lines = append(lines, image.Rect(x, box.Max.Y, x+1, box.Max.Y+tickLength))
		c.text(image.Pt(x, box.Max.Y+tickLength+lineHeight/2-2), centre, plain(t.Text))
	}
	c.rules(lines...)
	c.text(image.Pt(box.Max.X+margin, box.Min.Y+box.Dy()/2), left, plain(b.Label))
}

// frame returns the four lines just outside a box.
func frame(box image.Rectangle) []image.Rectangle {
	p := box.Inset(-1)
	return []image.Rectangle{
		image.Rect(p.Min.X, p.Min.Y, p.Max.X, p.Min.Y+1), image.Rect(p.Min.X, p.Max.Y-1, p.Max.X, p.Max.Y),
		image.Rect(p.Min.X, p.Min.Y, p.Min.X+1, p.Max.Y), image.Rect(p.Max.X-1, p.Min.Y, p.Max.X, p.Max.Y),
	}
}
