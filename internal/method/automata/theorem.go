package automata

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A theorem implements [decide.Theorem].
type theorem struct {
	*claim.Automaton
	game  claim.Game
	words string // the checker's own
	proof *decide.Proof
}

// shortTable is the most states that a summary shows.
const shortTable = 32

func (t *theorem) Proof() *decide.Proof { return t.proof }

func (t *theorem) Abridged() bool { return len(t.Next) > shortTable }

func (t *theorem) Write(w io.Writer, n decide.Notation) error {
	var text string
	switch n {
	case decide.Summary:
		text = t.inWords(shortTable)
	case decide.Words:
		text = t.inWords(len(t.Next))
	case decide.LaTeX:
		text = t.latex()
	case decide.Python:
		text = t.python()
	case decide.Walnut:
		text = t.walnut()
	default:
		return errors.ErrUnsupported
	}
	_, err := io.WriteString(w, text)
	return err
}

func (t *theorem) heaps() int { return len(t.game.Weights) }

// digits spells a letter, first heap first.
func (t *theorem) digits(letter int, between string) string {
	var digits []string
	for j := range t.heaps() {
		digits = append(digits, fmt.Sprint((letter>>j)&1))
	}
	return strings.Join(digits, between)
}

// letters are in the order of their spelling.
func (t *theorem) letters() []int {
	letters := []int{0}
	for j := t.heaps() - 1; j >= 0; j-- {
		for _, letter := range letters {
			letters = append(letters, letter|1<<j)
		}
	}
	return letters
}

func (t *theorem) spellValue(state int) string {
	if t.game.Grundy {
		return fmt.Sprint(t.Values[state])
	}
	return string(game.Value(t.Values[state]).Outcome())
}

func (t *theorem) inWords(most int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n", t.words)
	text.WriteString("Write the heaps in base 2, equally long. Start in state 0 and read a digit of each heap at a time,\n" +
		"highest first, moving as the table says. The last state has the position's value.\n")
	width := 2 + max(t.heaps(), len(fmt.Sprint(len(t.Next)-1)))
	text.WriteString("  state  value")
	for _, letter := range t.letters() {
		fmt.Fprintf(&text, "%*s", width, t.digits(letter, ""))
	}
	for state, next := range t.Next[:min(most, len(t.Next))] {
		fmt.Fprintf(&text, "\n%7d%7s", state, t.spellValue(state))
		for _, letter := range t.letters() {
			fmt.Fprintf(&text, "%*d", width, next[letter])
		}
	}
	if len(t.Next) > most {
		fmt.Fprintf(&text, "\n  and %d more", len(t.Next)-most)
	}
	return text.String() + "\n"
}
