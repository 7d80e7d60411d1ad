package automata

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A theorem implements [decide.Theorem].
type theorem struct {
	*form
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
		if walnutSystem(t.grid.System) == "" {
			return fmt.Errorf("Walnut has no numeration %s; the automaton can be had in any other notation", t.grid.Name()) //nolint:staticcheck // a name
		}
		text = t.walnut()
	default:
		return errors.ErrUnsupported
	}
	_, err := io.WriteString(w, text)
	return err
}

// posed is the game as the checker has it.
func (t *theorem) posed() claim.Family { return t.Games[0] }

// spell writes a column's digits, first heap first.
func (t *theorem) spell(part numeration.Part, between string) string {
	const oneFigure = 10
	if between == "" && t.grid.Radix() > oneFigure {
		between = ","
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(part.Digits), "[]"), " ", between)
}

// columns lists all that can be read in some state, in the order of their spelling.
func (t *theorem) columns() (columns []numeration.Part) {
	seen := map[int]bool{}
	for _, shape := range t.shapes {
		for _, part := range shape.Parts {
			if !seen[part.Column] {
				seen[part.Column] = true
				columns = append(columns, part)
			}
		}
	}
	slices.SortFunc(columns, bySpelling)
	return columns
}

func bySpelling(a, b numeration.Part) int { return slices.Compare(a.Digits, b.Digits) }

// successors has a dash for each of some columns that cannot be read in a state.
func (t *theorem) successors(state int, columns []numeration.Part) (next []string) {
	for _, column := range columns {
		if slices.ContainsFunc(t.shapes[state].Parts, func(p numeration.Part) bool { return p.Column == column.Column }) {
			next = append(next, strconv.Itoa(t.Next[state][column.Column]))
		} else {
			next = append(next, "-")
		}
	}
	return next
}

// hasValues reports whether the outputs are Grundy values.
func (t *theorem) hasValues() bool { return t.posed().Grundy && !t.HasNimHeap() }

func (t *theorem) spellValue(state int) string {
	if t.hasValues() {
		return fmt.Sprint(t.Values[state])
	}
	return string(game.Value(t.Values[state]).Outcome())
}

// numerationWords say how to write the heaps.
func (t *theorem) numerationWords() string {
	if t.grid.Uniform() {
		return fmt.Sprint("base ", t.grid.Radix())
	}
	const shown = 6
	var places []string
	for level := range shown {
		places = append(places, strconv.Itoa(t.grid.Side(level)))
	}
	// If each image is a's and at most one more letter, a digit counts blocks of a.
	greedy := !slices.ContainsFunc(t.Substitution, func(image claim.Vector) bool { return slices.Max(append(claim.Vector{0}, image[:len(image)-1]...)) > 0 })
	if greedy {
		return fmt.Sprintf("the greedy numeration with place values %s, ...", strings.Join(places, ", "))
	}
	return fmt.Sprintf("the Dumont-Thomas numeration of %v", t.Substitution)
}

// cellWidth is the most characters of a column's digits or of a state.
func (t *theorem) cellWidth(columns []numeration.Part) int {
	width := len(strconv.Itoa(len(t.Next) - 1))
	for _, column := range columns {
		width = max(width, len(t.spell(column, "")))
	}
	return width
}

// instructions say how to use the table.
func (t *theorem) instructions() string {
	written, result := "the heaps", "The last state has the position's value."
	if t.HasNimHeap() {
		written, result = "the heaps, and then a number v,", "The Grundy value is v exactly if the last state is P."
	}
	text := fmt.Sprintf("Write %s in %s, equally long. Start in state 0 and read a digit of each at a time, highest first, moving as the table says. %s",
		written, t.numerationWords(), result)
	if !t.grid.Uniform() {
		text += " A dash marks digits that cannot occur."
	}
	return typeset.Wrap(text, "")
}

func (t *theorem) inWords(most int) string {
	var text strings.Builder
	states := fmt.Sprint(len(t.Next), " states")
	if len(t.Next) == 1 {
		states = "one state"
	}
	fmt.Fprintf(&text, "In the game\n  %v\nthe %s are given by an automaton of %s.\n%s\n", t.posed(), typeset.Values(t.posed().Game), states, t.instructions())
	columns := t.columns()
	width := 2 + t.cellWidth(columns)
	text.WriteString("  state  value")
	for _, column := range columns {
		fmt.Fprintf(&text, "%*s", width, t.spell(column, ""))
	}
	for state := range min(most, len(t.Next)) {
		fmt.Fprintf(&text, "\n%7d%7s", state, t.spellValue(state))
		for _, next := range t.successors(state, columns) {
			fmt.Fprintf(&text, "%*s", width, next)
		}
	}
	if len(t.Next) > most {
		fmt.Fprintf(&text, "\n  and %d more", len(t.Next)-most)
	}
	return text.String() + "\n"
}
