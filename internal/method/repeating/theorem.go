package repeating

import (
	"errors"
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
		text = t.String() + "\n" // the checker's own words
	case decide.Words:
		text = t.Words(math.MaxInt) + "\n"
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
