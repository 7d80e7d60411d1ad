package plot

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"regexp"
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
	t := &tikz{newDocument(w)}
	t.add("%s\\begin{tikzpicture}[x=%[2]gpt,y=-%[2]gpt,font=\\scriptsize,inner sep=0pt]\n", tikzPreamble, tikzUnit)
	t.add("%s\n", `\def\pequivbox#1 #2 #3 #4;{\pgfpathrectangle{\pgfqpointxy{#1}{#2}}{\pgfqpointxy{#3}{#4}}}`)
	f.layout().draw(t)
	t.add("\\end{tikzpicture}%%\n\\pequivclose\n")
	return t.Flush()
}

func (t *tikz) useColour(c color.RGBA) {
	t.add("\\definecolor{pequiv}{RGB}{%d,%d,%d}\n", c.R, c.G, c.B)
}

// fill makes one path of all the boxes, since viewers show seams between
// paths. It uses PGF's own commands, as TikZ takes quadratic time over long paths.
func (t *tikz) fill(c color.RGBA, boxes ...image.Rectangle) {
	t.useColour(c)
	for some := range slices.Chunk(boxes, 8) {
		for _, b := range some {
			t.add(`\pequivbox %d %d %d %d;`, b.Min.X, b.Min.Y, b.Dx(), b.Dy())
		}
		t.add("\n")
	}
	t.add("{\\pgfsetfillcolor{pequiv}\\pgfusepath{fill}}\n")
}

func (t *tikz) rules(lines ...image.Rectangle) { t.fill(ink, lines...) }

func (t *tikz) text(at image.Point, align alignment, text string) {
	t.add("\\node[black,anchor=%s] at (%d,%d) {%s};\n", []string{"mid west", "mid", "mid east"}[align], at.X, at.Y, escapeTeX(text))
}

func (t *tikz) ring(at image.Point, radius, width int, c color.RGBA) {
	t.useColour(c)
	t.add("\\draw[pequiv,line width=%.2fpt] (%d,%d) circle[radius=%.2fpt];\n", float64(width)*tikzUnit, at.X, at.Y, float64(radius)*tikzUnit)
}

// texSigns need no font beyond those of a basic TeX installation.
var texSigns = map[rune]string{
	'\\': `$\backslash$`, '{': `$\{$`, '}': `$\}$`, '<': `$<$`, '>': `$>$`, '|': `$|$`, '~': `\~{}`, '^': `\^{}`,
	'$': `\char36{}`, '"': `''`, '-': `-{}`, '×': `$\times$`, '…': `\dots{}`, '−': `$-$`, '≥': `$\ge$`, '≤': `$\le$`, '⊕': `$\oplus$`,
}

var signOfNumber = regexp.MustCompile(`^-[\d ]`)

// escapeTeX keeps a name text. What pdflatex may lack is spelled as its code point.
func escapeTeX(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case r == '-' && signOfNumber.MatchString(text[i:]):
			out.WriteString(texSigns['−'])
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
