package repeating

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func listed(lists []claim.Valued) (n int) {
	for _, list := range lists {
		n += len(list.At)
	}
	return n
}

// ruleEntries counts the sectors and their residues.
func ruleEntries(s *claim.Statement) (n int) {
	for _, sector := range s.Sectors {
		n += 1 + listed(sector.Residues)
	}
	return n
}

func halfLines(s *claim.Statement) (n int) {
	for _, seam := range s.Seams {
		n += listed(seam.Starts)
	}
	return n
}

// entries is the length of a statement.
func entries(s *claim.Statement) int { return ruleEntries(s) + halfLines(s) + listed(s.Exceptions) }

// A valued list is plain mathematics: positions that have one value.
type valued struct {
	value int
	at    string
}

// A crowd is exceptions that are too many to list, and plain mathematics that bounds them.
type crowd struct {
	count  int
	within string
	step   claim.Vector // of half-lines
}

// exceptions has those of each kind either as lists or as crowds.
type exceptions struct {
	halfLines, single []valued
	strips            []crowd
	corner            *crowd
}

// exceptions lists those of a kind, unless they are more than few and outnumber the rule.
func (w *wording) exceptions(few int) (e exceptions) {
	most := max(few, ruleEntries(w.said))
	if halfLines(w.said) > most {
		for _, seam := range w.said.Seams {
			e.strips = append(e.strips, stripAround(seam))
		}
	} else {
		e.halfLines = w.halfLineLists()
	}
	if listed(w.said.Exceptions) > most {
		e.corner = cornerAround(w.said.Exceptions)
	} else {
		for _, list := range w.said.Exceptions {
			e.single = append(e.single, valued{list.Value, w.positions(list.At)})
		}
	}
	w.Cut = w.Cut || e.strips != nil || e.corner != nil
	return e
}

func (w *wording) hasExceptions() bool { return len(w.said.Seams)+len(w.said.Exceptions) > 0 }

// halfLineLists spells each as in (3k+1,2).
func (w *wording) halfLineLists() (lists []valued) {
	lines := map[int][]string{}
	for _, seam := range w.said.Seams {
		for _, starts := range seam.Starts {
			for _, at := range starts.At {
				line := fmt.Sprintf("(%s,%s)", progression(seam.Step[0], at[0]), progression(seam.Step[1], at[1]))
				lines[starts.Value] = append(lines[starts.Value], line)
			}
		}
	}
	for _, v := range slices.Sorted(maps.Keys(lines)) {
		lists = append(lists, valued{v, w.List(len(lines[v]), func(i int) string { return lines[v][i] })})
	}
	return lists
}

func progression(step, start int) string {
	multiple := fmt.Sprint(step, "k")
	if step == 1 {
		multiple = "k"
	}
	switch {
	case step == 0:
		return fmt.Sprint(start)
	case start == 0:
		return multiple
	}
	return fmt.Sprint(multiple, "+", start)
}

// span returns the least and the largest product of a normal with some positions.
func span(lists []claim.Valued, normal claim.Point) (least, most int) {
	least, most = math.MaxInt, math.MinInt
	for _, list := range lists {
		for _, at := range list.At {
			product := normal.Dot(at.Point())
			least, most = min(least, product), max(most, product)
		}
	}
	return least, most
}

func stripAround(seam claim.Seam) crowd {
	step := seam.Step.Point()
	length := arith.GCD(step.X, step.Y)
	normal := rightwards(claim.Point{X: step.Y / length, Y: -step.X / length})
	least, most := span(seam.Starts, normal)
	term := claim.Linear(normal.X, normal.Y)
	within := fmt.Sprintf("%d ≤ %s ≤ %d", least, term, most)
	if least == most {
		within = fmt.Sprint(term, " = ", least)
	}
	return crowd{listed(seam.Starts), within, seam.Step}
}

func cornerAround(lists []claim.Valued) *crowd {
	_, x := span(lists, claim.Point{X: 1})
	_, y := span(lists, claim.Point{Y: 1})
	return &crowd{count: listed(lists), within: fmt.Sprintf("x ≤ %d and y ≤ %d", x, y)}
}
