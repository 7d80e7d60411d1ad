// Package memory refuses work that would not fit, before it starts.
package memory

import (
	"errors"
	"fmt"

	"github.com/dustin/go-humanize"
)

// A Limit is a number of bytes; 0 stands for [Default].
type Limit int64

// Default is a limit that any current machine can bear.
const Default Limit = 1 << 30

// Bytes is the limit in force.
func (l Limit) Bytes() float64 {
	if l <= 0 {
		l = Default
	}
	return float64(l)
}

// Check returns an [*Error] if need is over the limit.
func (l Limit) Check(need float64) error {
	if need >= l.Bytes() {
		return &Error{Need: need, Limit: l}
	}
	return nil
}

// An Error is a refusal, with the estimate that led to it.
type Error struct {
	Need  float64
	Limit Limit
}

func (e *Error) Error() string { return e.Of("this") }

// Of words the refusal with another subject.
func (e *Error) Of(subject string) string {
	need := fmt.Sprintf("%.1e bytes", e.Need)
	if e.Need < 1<<63 {
		need = humanize.IBytes(uint64(e.Need))
	}
	limit := humanize.IBytes(uint64(e.Limit.Bytes()))
	if need == limit || e.Need <= e.Limit.Bytes() { // all that is known is that the limit was reached
		return subject + " needs more memory than the limit of " + limit
	}
	return fmt.Sprintf("%s needs an estimated %s of memory or more, and the limit is %s", subject, need, limit)
}

// Exceeded reports whether err is a refusal for want of memory.
func Exceeded(err error) bool {
	_, is := errors.AsType[*Error](err)
	return is
}

// Unless drops a refusal for want of memory, where another method can take over.
func Unless(err error) error {
	if Exceeded(err) {
		return nil
	}
	return err
}
