package repeating

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A theorem implements [decide.Theorem].
type theorem struct {
	*claim.ClosedForm
	proof *decide.Proof
	// family is set if the statement was proved of an infinite game. Game then has only some of its moves.
	family *claim.PeriodicFamily
}

// FamilyTheorem is for a claim about an infinite game that has passed the checker, with the statement of a closed form.
func FamilyTheorem(c *claim.ClosedForm, family *claim.PeriodicFamily, proof *decide.Proof) decide.Theorem {
	return &theorem{c, proof, family}
}

func (t *theorem) named() fmt.Stringer {
	if t.family != nil {
		return t.family.Games[0]
	}
	return t.Game
}

// words are the checker's own.
func (t *theorem) words(most int) string {
	if t.family != nil {
		return t.family.Words(most) + "\n"
	}
	return t.Words(most) + "\n"
}

func (t *theorem) Proof() *decide.Proof { return t.proof }

func (t *theorem) Abridged() bool { return t.longestList() > claim.ShortList }

func (t *theorem) longestList() int {
	lists := slices.Clone(t.Statement.Exceptions)
	for _, sector := range t.Statement.Sectors {
		lists = append(lists, sector.Residues...)
	}
	for _, seam := range t.Statement.Seams {
		lists = append(lists, seam.Starts...)
	}
	longest := 0
	for _, list := range lists {
		longest = max(longest, len(list.At))
	}
	return longest
}

func (t *theorem) Write(w io.Writer, n decide.Notation) error {
	var text string
	switch n {
	case decide.Summary:
		text = t.words(claim.ShortList)
	case decide.Words:
		text = t.words(math.MaxInt)
	case decide.LaTeX:
		text = t.latex()
	case decide.Python:
		text = t.python()
	default:
		return errors.ErrUnsupported
	}
	_, err := io.WriteString(w, text)
	return err
}
