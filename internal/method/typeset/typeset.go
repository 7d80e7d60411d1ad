// Package typeset has what the LaTeX and the Python of all closed forms have in common.
package typeset

import (
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Theorem is a whole document, whose theorem can be copied into a paper.
type Theorem struct{ text strings.Builder }

// Line adds a line.
func (t *Theorem) Line(format string, args ...any) { fmt.Fprintf(&t.text, format+"\n", args...) }

// Open starts the theorem, and defines the game.
func (t *Theorem) Open(g claim.Game) {
	t.begin()
	if len(g.Moves) == 1 {
		t.Line(`Let a move add a member of $\{$%s$\}$ to the position,`, List(g.Moves[0]))
	} else {
		t.Line(`Let a move from $(x,y)$ add a member of $M_{y \bmod %d}$ to it, where`, len(g.Moves))
		for r, set := range g.Moves {
			t.Line(`$M_{%d} = \{\mbox{}$%s$\}$,`, r, List(set))
		}
	}
	t.endPlay(g.Misere)
}

func (t *Theorem) begin() {
	t.Line("%s", `% Proved by pequiv. This compiles by itself; for a paper, copy the theorem.
\documentclass{article}
\newtheorem{theorem}{Theorem}
\begin{document}
\begin{theorem}\normalfont\sloppy`)
}

func (t *Theorem) endPlay(misere bool) {
	stuck := "loses"
	if misere {
		stuck = `wins (mis\` + "`" + `ere play)`
	}
	t.Line("so that no heap becomes negative; a player who cannot move %s.", stuck)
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

// List sets vectors so that lines can break between them.
func List(items []claim.Vector) string {
	const perLine = 8
	var text strings.Builder
	for i, v := range items {
		if i > 0 {
			text.WriteString(", ")
		}
		if i > 0 && i%perLine == 0 {
			text.WriteString("\n")
		}
		if len(v) == 1 {
			fmt.Fprintf(&text, "$%d$", v[0])
		} else {
			fmt.Fprintf(&text, "$%v$", v)
		}
	}
	return text.String()
}
