package repeating

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A theorem implements [decide.Theorem].
type theorem struct {
	*claim.ClosedForm
	proof *decide.Proof
	// family is set if the statement was proved of an infinite game. Game then has only some of its moves.
	family *claim.PeriodicFamily
	// upper is set if the game is symmetric, and is the statement for x ≤ y.
	upper *claim.Statement
}

// The most entries of a list that are shown.
const (
	shortList   = claim.ShortList
	printedList = 2000 // in LaTeX: some pages, and well within TeX's memory
)

// FamilyTheorem is for a claim about an infinite game that has passed the checker, with the statement of a closed form.
func FamilyTheorem(c *claim.ClosedForm, family *claim.PeriodicFamily, proof *decide.Proof) decide.Theorem {
	return &theorem{ClosedForm: c, proof: proof, family: family}
}

func (t *theorem) named() fmt.Stringer {
	if t.family != nil {
		return t.family.Games[0]
	}
	return t.Game
}

func (t *theorem) Proof() *decide.Proof { return t.proof }

func (t *theorem) Abridged() bool {
	summary := t.wording(shortList)
	summary.words()
	return summary.Cut
}

func (t *theorem) Write(w io.Writer, n decide.Notation) error {
	var text string
	switch n {
	case decide.Summary:
		text = t.wording(shortList).words()
	case decide.Words:
		text = t.wording(math.MaxInt).words()
	case decide.LaTeX:
		text = t.wording(printedList).latex()
	case decide.Python:
		text = t.python()
	default:
		return errors.ErrUnsupported
	}
	_, err := io.WriteString(w, text)
	return err
}
