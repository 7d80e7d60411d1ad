// Package fault words the errors of bad input: where, what is wrong and what to do.
package fault

import "fmt"

// inputError is bad input: where it is, what is wrong and what to do.
type inputError struct {
	line       int // from 1; 0 when the input has no lines
	cause, fix string
}

func (e *inputError) Error() string {
	if e.line == 0 {
		return e.cause + "; " + e.fix
	}
	return fmt.Sprintf("line %d: %s; %s", e.line, e.cause, e.fix)
}

// At reports bad input on a line, counted from 1, or on none for 0.
func At(line int, fix, cause string, args ...any) error {
	return &inputError{line: line, cause: fmt.Sprintf(cause, args...), fix: fix}
}

// Excerpt keeps a quotation of the input short enough for a message.
func Excerpt(text string) string {
	const most = 40
	for i := range text {
		if i >= most {
			return text[:i] + "…"
		}
	}
	return text
}
