package claim

import (
	"context"
	"fmt"
)

// A Tabled claim follows from the values of finitely many positions, its core.
// A core is often too large for a formula, so [Confirm] checks it on a table.
type Tabled interface {
	Claim
	// Core is the total below which the values matter.
	Core() int
	confirm(b *Budget) error
}

// Confirm returns nil only if the claim is true.
func Confirm(c Tabled, b Budget) error {
	if err := c.check(); err != nil {
		return err
	}
	return c.confirm(&b)
}

// A Budget bounds the work on a claim. Its size follows from numbers in the
// claim, not from the size of any file.
type Budget struct {
	Context context.Context
	Bytes   float64
	used    float64
}

// formulaBudget is ample for any core that is small enough to have a formula.
func formulaBudget() Budget { return Budget{Context: context.Background(), Bytes: 1 << 30} }

// A BudgetError means that a claim was too large to check, not that it is false.
type BudgetError struct{ Bytes float64 }

func (e *BudgetError) Error() string {
	return fmt.Sprintf("checking it takes %.3g bytes or more", e.Bytes)
}

func (b *Budget) take(bytes float64) error {
	b.used += bytes
	if b.used > b.Bytes {
		return &BudgetError{b.used}
	}
	return b.Context.Err()
}

// eachBelow visits the positions with fewer matches than total, until visit fails.
func eachBelow(ctx context.Context, heaps, total int, visit func(Point) error) error {
	for matches := range total {
		if err := ctx.Err(); err != nil {
			return err
		}
		for y := range matches*(heaps-1) + 1 {
			if err := visit(Point{matches - y, y}); err != nil {
				return err
			}
		}
	}
	return nil
}
