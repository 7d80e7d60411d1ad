// Package typeset has what the words, the LaTeX and the Python of all closed forms have in common.
//
// Mathematics is spelled once, in plain text such as "n mod 7 ∈ {0, 2..5}", and
// [Math] turns that into LaTeX. So the two cannot say different things.
package typeset

import (
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/internal/expr"
	"github.com/pequiv/pequiv/internal/terms"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Theorem is a whole document, whose theorem can be copied into a paper.
type Theorem struct{ text strings.Builder }

// Line adds a line.
func (t *Theorem) Line(format string, args ...any) { fmt.Fprintf(&t.text, format+"\n", args...) }

// Open starts the theorem, and defines the game in whole sentences.
func (t *Theorem) Open(g claim.Game) {
	switch {
	case len(g.Moves) > 1:
		t.openModular(g)
	case len(g.Weights) == 1:
		t.OpenSubtraction(asSubtraction(g))
	default:
		t.OpenFamily(claim.Family{Game: g})
	}
}

func (t *Theorem) openModular(g claim.Game) {
	t.begin()
	t.Line(`Consider the game on two heaps in which a move from $(x,y)$ adds a member of $M_{y \bmod %d}$`, len(g.Moves))
	t.Line("to the position%s, where", legality(g, " and leaves no heap negative"))
	var sets []string
	for r, set := range g.Moves {
		sets = append(sets, fmt.Sprintf("M_%d = %s", r, vectors(set, 1)))
	}
	t.Equations(sets, ".")
	t.endPlay(g)
}

func (t *Theorem) begin() {
	t.Line("%s", `% Proved by pequiv. This compiles by itself; for a paper, copy the theorem.
\documentclass{article}
\usepackage{amsmath}
\newtheorem{theorem}{Theorem}
\begin{document}
\begin{theorem}\sloppy`)
}

// endPlay says where and how play ends.
func (t *Theorem) endPlay(g claim.Game) {
	if g.Sink {
		t.Line("A move may take more matches than a heap has, and then empties that heap,")
		t.Line("provided that it changes the position.")
	}
	if g.Until != nil {
		t.until(expr.OfOutcomes(len(g.Weights), terms.Condition(*g.Until, expr.HeapNames(len(g.Weights)))))
	}
	if g.Misere {
		t.Line("A player who cannot move wins (mis\\`ere play).")
	} else {
		t.Line("A player who cannot move loses.")
	}
}

// Close returns the document.
func (t *Theorem) Close() string {
	t.Line("%s", "\\end{theorem}\n\\end{document}")
	return t.text.String()
}

// Values names the values of a game.
func Values(g claim.Game) string {
	if g.Grundy {
		return "Grundy values"
	}
	return "outcomes"
}

// legality is a clause that a sink game does without.
func legality(g claim.Game, clause string) string {
	if g.Sink {
		return ""
	}
	return clause
}
