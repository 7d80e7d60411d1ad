package runs

import (
	"errors"
	"io"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A Theorem gives the values for every n of a range, and has passed the checker.
type Theorem struct {
	*claim.Parametric
	Proof *certify.Proof
	name  string // of the parameter
}

// A summary shows so many cases, and so many letters of a word.
const summaryCases, summaryLetters = 2 * claim.ShortList, 72

// Write returns [errors.ErrUnsupported] for a notation that cannot express the theorem.
func (t *Theorem) Write(w io.Writer, n decide.Notation) error {
	var text string
	switch n {
	case decide.Summary:
		text = t.Words(t.name, summaryCases, summaryLetters) + "\n"
	case decide.Words:
		text = t.Words(t.name, math.MaxInt, math.MaxInt) + "\n"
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

// Abridged reports whether the summary leaves anything out.
func (t *Theorem) Abridged() bool {
	long := func(r claim.Run) bool { return len(r.Word) > summaryLetters }
	return len(t.Cases) > summaryCases || slices.ContainsFunc(t.Cases, func(c claim.Case) bool {
		return slices.ContainsFunc(slices.Concat(c.Prefix, c.Cycle), long)
	})
}

// A Member is the game for one n.
type Member struct {
	*claim.Case
	game claim.ParametricGame
	n    int
}

// At returns the game for an n, which must be in the range.
func (t *Theorem) At(n int) Member {
	i := slices.IndexFunc(t.Cases, func(c claim.Case) bool {
		return n == c.First || n > c.First && c.Modulus > 0 && (n-c.First)%c.Modulus == 0
	})
	return Member{&t.Cases[i], t.Game, n}
}

// size is f at n, or a number beyond every heap if that might overflow.
func (m Member) size(f claim.Affine) int {
	const beyond = 1 << 62
	if f.Slope > 0 && m.n > beyond/f.Slope {
		return beyond
	}
	return f.At(m.n)
}

// Value is that of a heap.
func (m Member) Value(heap int) game.Value {
	runs := m.Prefix
	if start := m.size(m.Preperiod); heap >= start {
		runs, heap = m.Cycle, (heap-start)%m.size(m.Period)
	}
	for heap >= m.size(runs[0].Length) {
		runs, heap = runs[1:], heap-m.size(runs[0].Length)
	}
	return game.Value(runs[0].Word[heap%len(runs[0].Word)])
}

// Analyse says who wins a heap, and by which move: the shortest that does.
func (m Member) Analyse(heap int) engine.Analysis {
	value := m.Value(heap)
	a := engine.Analysis{Outcome: value.Outcome()}
	if m.game.Grundy {
		a.Grundy = &value
	}
	for _, f := range m.game.Amounts {
		amount := m.size(f)
		if amount <= heap && m.Value(heap-amount) == 0 && (a.Winning == nil || amount < -a.Winning[0]) {
			a.Winning = game.Move{-amount}
		}
	}
	return a
}

// Counts returns how many of the heaps below a bound have each value.
func (m Member) Counts(bound int) []int {
	counts := make([]int, len(m.game.Amounts)+1)
	start, period := min(bound, m.size(m.Preperiod)), m.size(m.Period)
	m.count(counts, m.Prefix, start, 1)
	m.count(counts, m.Cycle, period, (bound-start)/period)
	m.count(counts, m.Cycle, (bound-start)%period, 1)
	for len(counts) > 1 && counts[len(counts)-1] == 0 {
		counts = counts[:len(counts)-1]
	}
	return counts
}

// count adds the first heaps of some runs, so many times.
func (m Member) count(counts []int, runs []claim.Run, heaps, times int) {
	for _, r := range runs {
		own := min(heaps, m.size(r.Length))
		for i, v := range r.Word[:min(own, len(r.Word))] {
			counts[v] += times * ((own-i-1)/len(r.Word) + 1)
		}
		heaps -= own
	}
}
