package typeset

import (
	"strings"
	"unicode/utf8"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Variable sets the name of a parameter, which is a letter and perhaps a number.
func Variable(name string) string {
	if name[0] >= utf8.RuneSelf { // which plain LaTeX cannot set
		return "n"
	}
	letter := strings.TrimRight(name, "_0123456789")
	if letter == name {
		return name
	}
	return letter + "_{" + strings.TrimPrefix(name[len(letter):], "_") + "}"
}

// OpenParametric is [Theorem.Open] for a game on one heap whose amounts depend on a [Variable].
func (t *Theorem) OpenParametric(g claim.ParametricGame, variable string) {
	t.begin()
	var amounts []string
	for _, amount := range g.Amounts {
		amounts = append(amounts, amount.In(variable))
	}
	t.Line(`Let $%s \ge %d$ be an integer.`, variable, g.From)
	t.Line("Consider the subtraction game in which a move takes from one heap a number of matches in")
	t.Line(`$S = \{%s\}$.`, strings.Join(amounts, `,\allowbreak `))
	t.endPlay(claim.Game{Misere: g.Misere})
}
