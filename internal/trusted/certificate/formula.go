package certificate

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// loadFormula reads formula.cnf, of size bytes, into a checker, and confirms
// that it has the clauses of the claim and no others. It reads the two side by
// side and remembers only clauses that are still unmatched, so any order is
// accepted and the same order costs no memory.
func loadFormula(r io.Reader, size int, c claim.Claim) (checker *lrat.Checker, clauses int, err error) {
	file, err := lrat.OpenFormula(r)
	if err != nil {
		return nil, 0, err
	}
	// So the file's real size bounds all memory, whatever its numbers say.
	if file.Vars > size {
		return nil, 0, errors.New("its header names more variables than the file can hold")
	}
	checker = lrat.NewChecker(file.Vars)
	ahead := readAhead(file)
	defer ahead.stop()
	surplus := tally{}
	b := claim.Builder{MaxVars: file.Vars, Sink: func(want cnf.Clause) error {
		got, err := ahead.next()
		if errors.Is(err, io.EOF) {
			return fmt.Errorf("it ends after %d clauses, and the claim's formula has more", clauses)
		}
		if err != nil {
			return err
		}
		clauses++
		if !slices.Equal(got, want) {
			surplus.add(got, 1, clauses)
			surplus.add(want, -1, clauses)
		}
		return checker.Input(got)
	}}
	vars, err := b.Encode(c)
	if errors.Is(err, claim.ErrTooLarge) {
		err = fmt.Errorf("it has %d variables, and the claim's formula has more", file.Vars)
	}
	if err != nil {
		return nil, 0, err
	}
	if err := surplus.complaint(); err != nil {
		return nil, 0, err
	}
	if _, err := ahead.next(); !errors.Is(err, io.EOF) {
		return nil, 0, fmt.Errorf("clause %d is not in the claim's formula, which ends before it", clauses+1)
	}
	if vars != file.Vars || clauses != file.Clauses {
		return nil, 0, fmt.Errorf("its header should be `p cnf %d %d`", vars, clauses)
	}
	return checker, clauses, nil
}

// A tally says how much more often the file has each clause than the claim has.
type tally map[string]struct{ count, number int }

func (t tally) add(c cnf.Clause, count, number int) {
	key := string(cnf.Clause(slices.Sorted(slices.Values(c))).AppendTo(nil))
	entry := t[key]
	entry.count += count
	entry.number = number
	t[key] = entry
	if entry.count == 0 {
		delete(t, key)
	}
}

// complaint names the first clause that is too many. Both sides have equally
// many clauses, so if any is missing, one is too many.
func (t tally) complaint() error {
	first, text := 0, ""
	for key, entry := range t {
		if entry.count > 0 && (first == 0 || entry.number < first) {
			first, text = entry.number, key
		}
	}
	if len(t) > 0 {
		return fmt.Errorf("clause %d (%.60s) is not in the claim's formula", first, text)
	}
	return nil
}
