package plot

import (
	"image"
	"image/color"
	"io"
	"slices"
)

// The file brings its own preamble unless TikZ is loaded already, so it can be
// given to \input or straight to pdflatex.
const tikzPreamble = `% Drawn by pequiv. \input this file where TikZ is loaded, or run pdflatex on it.
\ifdefined\tikzpicture\def\pequivopen{}\def\pequivclose{}\else
\def\pequivopen{\documentclass{article}\usepackage{tikz}\pagestyle{empty}\begin{document}\noindent}%
\def\pequivclose{\end{document}}\fi
\pequivopen
`

// Boxes go straight to PGF's driver, as TikZ takes quadratic time over a long path, and PGF's own paths twice the memory.
const tikzMacros = `\def\pequivbox#1 #2 #3 #4;{\csname pgfsys@rect\endcsname{#1bp}{#2bp}{#3bp}{#4bp}}
\def\pequivfill{\csname pgfsys@fill\endcsname}
\def\pequivbb#1{\ifdefined\mathbb\mathbb{#1}\else\mbox{\usefont{U}{msb}{m}{n}#1}\fi}
`

// tikzUnit in points makes a figure about as wide as an article's text.
const tikzUnit = 0.42

type tikz struct{ document }

func (f *Figure) tikz(w io.Writer) error {
	t := &tikz{newDocument(w)}
	t.add("%s\\begin{tikzpicture}[x=%[2]gbp,y=-%[2]gbp,font=\\scriptsize,inner sep=0pt]\n", tikzPreamble, tikzUnit)
	l := f.layout()
	t.add("\\useasboundingbox (0,0) rectangle (%d,%d);\n%s", l.size.X, l.size.Y, tikzMacros)
	l.draw(t)
	t.add("\\end{tikzpicture}%%\n\\pequivclose\n")
	return t.Flush()
}

func (t *tikz) useColour(c color.RGBA) {
	t.add("\\definecolor{pequiv}{RGB}{%d,%d,%d}\n", c.R, c.G, c.B)
}

// fill makes one path of all the boxes, since viewers show seams between paths.
func (t *tikz) fill(c color.RGBA, boxes ...image.Rectangle) {
	t.useColour(c)
	t.add("\\begin{pgfscope}\\pgfsetfillcolor{pequiv}\\pgflowlevel{\\pgftransformcm{%g}{0}{0}{-%[1]g}{\\pgfpointorigin}}\n", tikzUnit)
	for some := range slices.Chunk(boxes, 8) {
		for _, b := range some {
			t.add(`\pequivbox %d %d %d %d;`, b.Min.X, b.Min.Y, b.Dx(), b.Dy())
		}
		t.add("\n")
	}
	t.add("\\pequivfill\\end{pgfscope}\n")
}

func (t *tikz) rules(lines ...image.Rectangle) { t.fill(ink, lines...) }

func (t *tikz) text(at image.Point, align alignment, text label) {
	t.add("\\node[black,anchor=%s] at (%d,%d) {%s};\n", []string{"mid west", "mid", "mid east"}[align], at.X, at.Y, text.tex())
}

func (t *tikz) ring(at image.Point, radius, width int, c color.RGBA) {
	t.useColour(c)
	t.add("\\draw[pequiv,line width=%.2fpt] (%d,%d) circle[radius=%.2fpt];\n", float64(width)*tikzUnit, at.X, at.Y, float64(radius)*tikzUnit)
}
