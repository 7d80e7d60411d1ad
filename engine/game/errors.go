package game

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

func badInput(line int, fix, cause string, args ...any) error {
	return &inputError{line: line, cause: fmt.Sprintf(cause, args...), fix: fix}
}

// excerpt keeps a quotation of the input short enough for a message.
func excerpt(text string) string {
	const most = 40
	for i := range text {
		if i >= most {
			return text[:i] + "…"
		}
	}
	return text
}
