package automata

import (
	"errors"

	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// An attempt is one search for an automaton, or one check of it.
type attempt struct{ *budget.Attempt }

// checkedBytesPerStep turns steps into the memory of a check, which is the only
// bound on its work that the trusted code knows.
const checkedBytesPerStep = 32

// check has the trusted code check a claim, within the steps and the memory that are left.
func (m attempt) check(c *claim.AutomaticFamily) error {
	return m.checked(func(b claim.Budget) error { return claim.Confirm(c, b) })
}

// checked runs some trusted code so.
func (m attempt) checked(run func(claim.Budget) error) error {
	room, affordable := m.Limit.Bytes()-m.Held, checkedBytesPerStep*m.Steps
	err := run(claim.Budget{Context: m.Context, Bytes: min(room, affordable)})
	if _, wrong := errors.AsType[*claim.WrongError](err); wrong || errors.Is(err, claim.ErrUnreadable) {
		return err
	}
	if _, tooLarge := errors.AsType[*claim.BudgetError](err); tooLarge && affordable < room {
		return budget.ErrSpent
	}
	return m.Whole(certify.Fault(err, m.Limit))
}

// confirms reports whether a guess is right. Work may go on after a wrong one.
func (m attempt) confirms(guess *claim.AutomaticFamily) bool {
	const stepsPerTransition = 8 // about what it costs to find that it is wrong
	err := m.check(guess)
	if _, wrong := errors.AsType[*claim.WrongError](err); wrong {
		m.Work(stepsPerTransition * float64(len(guess.Next)*len(guess.Next[0])))
		return false
	}
	m.Fail(err)
	return err == nil
}
