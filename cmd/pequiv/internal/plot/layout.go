package plot

// PNG, SVG, PDF and TikZ share one layout, drawn on a canvas whose y runs downwards.

import (
	"image"
	"image/color"

	"github.com/pequiv/pequiv/engine"
)

type alignment int

const (
	left alignment = iota
	centre
	right
)

type canvas interface {
	fill(c color.RGBA, boxes ...image.Rectangle)
	// rules draws thin boxes in ink.
	rules(lines ...image.Rectangle)
	// text puts the middle of the line at the height of at.
	text(at image.Point, align alignment, text label)
	ring(at image.Point, radius, width int, c color.RGBA)
}

const (
	fontSize   = 16
	charWidth  = 9 // on the wide side of average
	lineHeight = 24
	margin     = 12
	tickLength = 5
	plotSize   = 720 // what small views are enlarged towards
	largestBox = 28
)

type layout struct {
	*Figure
	x, y axis
	bar  *Bar
	cell image.Point
	plot image.Rectangle
	size image.Point
}

// cellOf is the size on the canvas of one pixel of a view.
func cellOf(v engine.View) image.Point {
	side := min(largestBox, max(1, plotSize/max(v.Columns(), v.Rows())))
	if v.ScaleX != v.ScaleY {
		return image.Pt(max(side, plotSize/4/v.Columns()), max(side, plotSize/4/v.Rows()))
	}
	return image.Pt(side, side)
}

func (f *Figure) layout() layout {
	l := layout{Figure: f, cell: cellOf(f.View), bar: f.Bar()}
	l.x, l.y = f.axes()
	corner := image.Pt(margin+tickLength+charWidth*max(l.y.digits()+1, l.x.digits()/2+1), margin+lineHeight+4)
	if f.title() != (label{}) {
		corner.Y += lineHeight
	}
	l.plot = image.Rectangle{corner, corner.Add(image.Pt(l.cell.X*f.Columns(), l.cell.Y*f.Rows()))}
	l.size.X = max(l.plot.Max.X+charWidth*(1+l.x.digits()/2), corner.X+l.wordsWidth()) + margin
	l.size.Y = l.plot.Max.Y + lineHeight*(2+len(f.legend())) + l.barRoom() + 2*margin
	return l
}

// wordsWidth is the room that the title, the lower label and the legend take.
func (l layout) wordsWidth() int {
	width := max(l.title().width(), l.x.label.width())
	for _, k := range l.legend() {
		width = max(width, keyIndent+k.label.width())
	}
	if l.bar != nil {
		width = max(width, l.bar.width()+margin+plain(l.bar.Label).width())
	}
	return width
}

func (l layout) box(column, row, columns int) image.Rectangle {
	x, y := l.plot.Min.X+column*l.cell.X, l.plot.Max.Y-row*l.cell.Y
	return image.Rect(x, y-l.cell.Y, x+columns*l.cell.X, y)
}

func (l layout) draw(c canvas) {
	c.fill(paper, image.Rectangle{Max: l.size})
	if title := l.title(); title != (label{}) {
		c.text(image.Pt(l.plot.Min.X, margin+lineHeight/3), left, title)
	}
	l.drawCells(c)
	if !l.goOn(0) {
		return
	}
	if l.valued() && l.hasSectors() {
		l.outlineSectors(c)
	}
	l.drawAxes(c)
	if column, row := l.ringAt(); column >= 0 {
		l.drawRing(c, column, row)
	}
	l.drawLegend(c)
}

// mostRuns bounds the boxes that wait to be filled. A vector picture of the
// usual size has no more, and so gets one path for each colour.
const mostRuns = 512 * 512

// A batch gathers boxes by colour.
type batch struct {
	colours []color.RGBA
	boxes   map[color.RGBA][]image.Rectangle
	size    int
}

func (b *batch) add(colour color.RGBA, box image.Rectangle) {
	if b.boxes == nil {
		b.boxes = map[color.RGBA][]image.Rectangle{}
	}
	if b.boxes[colour] == nil {
		b.colours = append(b.colours, colour)
	}
	b.boxes[colour] = append(b.boxes[colour], box)
	b.size++
}

func (b *batch) flush(c canvas) {
	for _, colour := range b.colours {
		c.fill(colour, b.boxes[colour]...)
	}
	*b = batch{}
}

// drawCells joins equal neighbours in a row.
func (l layout) drawCells(c canvas) {
	var runs batch
	columns := l.Columns()
	for row := range l.Rows() {
		start, colour := 0, l.colour(0, row)
		for end := 1; end <= columns; end++ {
			if !l.goOn(row*columns + end) {
				return
			}
			var next color.RGBA // no pixel is transparent, so this ends the last run
			if end < columns {
				next = l.colour(end, row)
			}
			if next == colour {
				continue
			}
			if colour != paper {
				runs.add(colour, l.box(start, row, end-start))
			}
			if runs.size == mostRuns {
				runs.flush(c)
			}
			start, colour = end, next
		}
	}
	runs.flush(c)
}

func (l layout) drawAxes(c canvas) {
	p := l.plot.Inset(-1)
	lines := frame(l.plot)
	for _, t := range l.x.ticks(float64(charWidth*(l.x.digits()+4)) / float64(l.cell.X)) {
		if !l.goOn(0) {
			return
		}
		x := l.plot.Min.X + int(t.at*float64(l.cell.X))
		lines = append(lines, image.Rect(x, p.Max.Y, x+1, p.Max.Y+tickLength))
		c.text(image.Pt(x, p.Max.Y+tickLength+lineHeight/2), centre, label{math: t.text})
	}
	for _, t := range l.y.ticks(2.25 * lineHeight / float64(l.cell.Y)) {
		if !l.goOn(0) {
			return
		}
		y := l.plot.Max.Y - int(t.at*float64(l.cell.Y))
		lines = append(lines, image.Rect(p.Min.X-tickLength, y-1, p.Min.X, y))
		c.text(image.Pt(p.Min.X-2*tickLength, y), right, label{math: t.text})
	}
	for row := range l.Rows() {
		if box := l.box(0, row, 1); l.marked(row) {
			y := (box.Min.Y + box.Max.Y) / 2
			lines = append(lines, image.Rect(p.Max.X, y-1, p.Max.X+2*tickLength, y+min(1, l.cell.Y/4)))
		}
	}
	c.rules(lines...)
	middle := p.Min.X + max(p.Dx(), l.x.label.width())/2
	c.text(image.Pt(middle, p.Max.Y+tickLength+3*lineHeight/2), centre, l.x.label)
	if l.y.label != (label{}) {
		over := max(margin+l.y.label.width()/2, p.Min.X-3*tickLength) // its numbers
		c.text(image.Pt(over, p.Min.Y-lineHeight+4), centre, l.y.label)
	}
}
