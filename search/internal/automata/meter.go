package automata

import (
	"context"
	"errors"

	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search/internal/certify"
)

var errSpent = errors.New("the steps allowed were spent")

// A meter counts the steps and the memory of one attempt. Once err is set, all
// work returns at once, with results that mean nothing.
type meter struct {
	ctx   context.Context
	limit memory.Limit
	steps float64 // that are left
	bytes float64 // that are held
	poll  float64 // steps until the next look at ctx
	err   error
}

// spend reports whether work may go on.
func (m *meter) spend(steps float64) bool {
	const stepsPerPoll = 1 << 14
	m.steps -= steps
	m.poll -= steps
	if m.poll < 0 {
		m.poll = stepsPerPoll
		m.fail(m.ctx.Err())
	}
	if m.steps < 0 {
		m.fail(errSpent)
	}
	return m.err == nil
}

// hold reports whether so much more memory may be taken.
func (m *meter) hold(bytes float64) bool {
	m.bytes += bytes
	m.fail(m.limit.Check(m.bytes))
	return m.err == nil
}

// release gives back all that was taken since the meter held so many bytes.
func (m *meter) release(bytes float64) { m.bytes = bytes }

func (m *meter) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// checkedBytesPerStep turns steps into the memory of a check, which is the only
// bound on its work that the trusted code knows.
const checkedBytesPerStep = 32

// check has the trusted code check a claim, within the steps and the memory that are left.
func (m *meter) check(c *claim.Automatic) error {
	room, affordable := m.limit.Bytes()-m.bytes, checkedBytesPerStep*m.steps
	err := claim.Confirm(c, claim.Budget{Context: m.ctx, Bytes: min(room, affordable)})
	if _, wrong := errors.AsType[*claim.WrongError](err); wrong {
		return err
	}
	if _, tooLarge := errors.AsType[*claim.BudgetError](err); tooLarge && affordable < room {
		return errSpent
	}
	return m.withOwnLimit(certify.Fault(err, m.limit))
}

// confirms reports whether a guess is right. Work may go on after a wrong one.
func (m *meter) confirms(guess *claim.Automatic) bool {
	const stepsPerTransition = 8 // about what it costs to find that it is wrong
	err := m.check(guess)
	if _, wrong := errors.AsType[*claim.WrongError](err); wrong {
		m.spend(stepsPerTransition * float64(len(guess.Next)*len(guess.Next[0])))
		return false
	}
	m.fail(err)
	return err == nil
}

// withOwnLimit restates a refusal of the memory that was left as one of all that is allowed.
func (m *meter) withOwnLimit(err error) error {
	if refusal, ok := errors.AsType[*memory.Error](err); ok {
		return &memory.Error{Need: refusal.Need + m.bytes, Limit: m.limit}
	}
	return err
}
