package plot

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
	"strings"
)

// The file brings its own preamble unless TikZ is loaded already, so it can be
// given to \input or straight to pdflatex.
const tikzPreamble = `% Drawn by pequiv. \input this file where TikZ is loaded, or run pdflatex on it.
\ifdefined\tikzpicture\def\pequivopen{}\def\pequivclose{}\else
\def\pequivopen{\documentclass{article}\usepackage{tikz}\pagestyle{empty}\begin{document}\noindent}%
\def\pequivclose{\end{document}}\fi
\pequivopen
`

// tikzUnit in points makes a figure about as wide as an article's text.
const tikzUnit = 0.42

type tikz struct{ document }

func (f *Figure) tikz(w io.Writer) error {
	t := &tikz{}
	t.add("%s\\begin{tikzpicture}[x=%[2]gpt,y=-%[2]gpt,font=\\scriptsize,inner sep=0pt]\n", tikzPreamble, tikzUnit)
	f.layout().draw(t)
	t.add("\\end{tikzpicture}%%\n\\pequivclose\n")
	return t.writeTo(w)
}

func (t *tikz) useColour(c color.RGBA) {
	t.add("\\definecolor{pequiv}{RGB}{%d,%d,%d}\n", c.R, c.G, c.B)
}

// fill keeps paths short, as TikZ takes quadratic time over long ones.
func (t *tikz) fill(c color.RGBA, boxes ...image.Rectangle) {
	t.useColour(c)
	for some := range slices.Chunk(boxes, 50) {
		t.add(`\fill[pequiv]`)
		for _, b := range some {
			t.add(" (%d,%d) rectangle (%d,%d)", b.Min.X, b.Min.Y, b.Max.X, b.Max.Y)
		}
		t.add(";\n")
	}
}

func (t *tikz) text(at image.Point, align alignment, text string) {
	t.add("\\node[anchor=%s] at (%d,%d) {%s};\n", []string{"mid west", "mid", "mid east"}[align], at.X, at.Y, escapeTeX(text))
}

func (t *tikz) ring(at image.Point, radius, width int, c color.RGBA) {
	t.useColour(c)
	t.add("\\draw[pequiv,line width=%.2fpt] (%d,%d) circle[radius=%.2fpt];\n", float64(width)*tikzUnit, at.X, at.Y, float64(radius)*tikzUnit)
}

// texSigns need no font beyond those of a basic TeX installation.
var texSigns = map[rune]string{
	'\\': `$\backslash$`, '{': `$\{$`, '}': `$\}$`, '<': `$<$`, '>': `$>$`, '|': `$|$`, '~': `\~{}`, '^': `\^{}`,
	'$': `\char36{}`, '"': `''`, '-': `-{}`, '×': `$\times$`, '…': `\dots{}`, '−': `$-$`, '⊕': `$\oplus$`,
}

// escapeTeX keeps a name text. What pdflatex may lack is spelled as its code point.
func escapeTeX(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case texSigns[r] != "":
			out.WriteString(texSigns[r])
		case strings.ContainsRune("#%&_", r):
			out.WriteString(`\` + string(r))
		case r < 127 || 'À' <= r && r <= 'ÿ' && !strings.ContainsRune("ÐÞðþ÷", r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "[%U]", r)
		}
	}
	return out.String()
}
