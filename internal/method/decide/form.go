package decide

import (
	"context"
	"errors"
	"io"
	"math/big"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Finder looks for a closed form of a game, in a table of about so many
// positions.
type Finder func(ctx context.Context, g *game.Game, positions float64, means Means) (Search, error)

// A Search is what a [Finder] has come to.
type Search struct {
	// Form is nil if there is none to be seen.
	Form Form
	// Below is the total below which all positions were looked at.
	Below int
	// Refusal, if it is set, says why no larger table will be tried.
	Refusal error
}

// A Box is the positions from a corner on, with so many along each heap.
type Box struct {
	From game.Position
	Size []int
}

// A Form gives the value of every position of a game. It is only a suggestion
// until Confirm or Theorem has succeeded.
type Form interface {
	Method() Method
	// Confirm has the trusted code check what Value and Counts rest on.
	Confirm(ctx context.Context) error
	// Theorem states the form, and has the trusted code check the statement.
	Theorem(ctx context.Context) (Theorem, error)
	// Compare settles whether another game has these values everywhere, if the method takes it.
	Compare(ctx context.Context, other *game.Game) (Finding, error)
	// Basis returns the claim of a formula that rests on the form. It lacks its term, and a numeration unless the form has one.
	Basis() claim.Formula

	Value(p game.Position) game.Value
	// Counts returns how many positions of a box have each value. It takes about
	// as long as CountCost calls of Value.
	Counts(ctx context.Context, box Box) ([]*big.Int, error)
	CountCost() float64
	// Nearer returns a box of the same size and values, as near the origin as it can.
	Nearer(box Box) Box
}

// ErrManyValues comes from Counts with the count of P-positions alone.
var ErrManyValues = errors.New("the values are too many to count one by one")

// A Mover is a [Form] of a game whose moves may be too many to try one by one.
type Mover interface {
	// MoveTo returns a move from p that leaves a value below that of p, or nil if there is none.
	MoveTo(p game.Position, wanted game.Value) game.Move
}

// A Notation is a way to write a theorem.
type Notation string

// The notations.
const (
	Summary Notation = "summary"
	Words   Notation = "words"
	LaTeX   Notation = "latex"
	Python  Notation = "python"
	Walnut  Notation = "walnut"
)

// A Theorem is a closed form that has passed the checker.
type Theorem interface {
	Proof() *Proof
	// Write returns [errors.ErrUnsupported] for a notation that cannot express it.
	Write(w io.Writer, n Notation) error
	// Abridged reports whether its summary leaves anything out.
	Abridged() bool
}

// ByForm returns a function that tries to solve the first game of a pair in a
// table of so many positions, and then compares the second with it.
func ByForm(p Pair, find Finder) func(ctx context.Context, positions float64) (Finding, error) {
	spent := false // no larger table can do better
	return func(ctx context.Context, positions float64) (Finding, error) {
		if spent {
			return Finding{}, nil
		}
		found, err := find(ctx, p.A, positions, p.Means)
		spent = err != nil || found.Form != nil
		if found.Form == nil {
			return Finding{}, err
		}
		return found.Form.Compare(ctx, p.B)
	}
}
