package automata

// The machine that reads a game's ending guesses some digits. Sets of its states
// make an automaton that does not, and that one is then made as small as it can be.

import (
	"errors"
	"slices"

	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// addEndings gives a claim the automata that its games need. It fails if the attempt does,
// or if a condition cannot be read in the numeration.
func (f *forest) addEndings(c *claim.AutomaticFamily) bool {
	for _, g := range c.Games {
		if g.Until == nil || c.EndedFor(*g.Until) != nil {
			continue
		}
		machine := f.follow(*g.Until)
		if machine == nil {
			return false
		}
		a, shapes := f.determinise(machine)
		if f.Err != nil {
			return false
		}
		c.Endings = append(slices.Clip(c.Endings), claim.Ended{Until: *g.Until, Automaton: f.minimise(a, shapes)})
	}
	return f.Err == nil
}

// A guesser is a machine that may have several next states for one column.
type guesser struct {
	steps map[[2]int][]int // by state and column
	holds map[int]bool
}

func (f *forest) follow(until claim.Term) *guesser {
	m := &guesser{steps: map[[2]int][]int{}, holds: map[int]bool{}}
	err := f.checked(func(b claim.Budget) error {
		return f.FollowEnding(until, f.Heaps, b, func(from int, digits claim.Vector, to int) {
			key := [2]int{from, f.Column(digits)}
			m.steps[key] = append(m.steps[key], to)
		}, func(state int) error {
			m.holds[state] = true
			return nil
		})
	})
	if err != nil {
		if !errors.Is(err, claim.ErrUnreadable) {
			f.Fail(err)
		}
		return nil
	}
	return m
}

func (m *guesser) after(states []int, column int) (next []int) {
	for _, state := range states {
		next = append(next, m.steps[[2]int{state, column}]...)
	}
	slices.Sort(next)
	return slices.Compact(next)
}

// start has the states that any number of leading zeros reaches.
func (m *guesser) start() []int {
	states := []int{0}
	for count := 0; count < len(states); {
		count = len(states)
		states = slices.Compact(slices.Sorted(slices.Values(append(m.after(states, 0), states...))))
	}
	return states
}

func (f *forest) determinise(m *guesser) (a claim.Automaton, shapes []*numeration.Shape) {
	defer f.Release(f.Held)
	var subsets [][]int
	numbers := map[string]int{}
	number := func(states []int, shape *numeration.Shape) int {
		key := arith.Key(append(slices.Clip(states), shape.Number))
		if _, known := numbers[key]; !known {
			numbers[key] = len(subsets)
			subsets, shapes = append(subsets, states), append(shapes, shape)
			f.Take(float64(bytesPerMemory + 12*len(states) + 8*f.Columns))
		}
		return numbers[key]
	}
	number(m.start(), f.Root)
	for i := 0; i < len(subsets) && f.Work(float64(len(subsets[i])*len(shapes[i].Parts))); i++ {
		next := make(claim.Vector, f.Columns)
		for _, part := range shapes[i].Parts {
			next[part.Column] = number(m.after(subsets[i], part.Column), part.Shape)
		}
		value := 1
		if slices.ContainsFunc(subsets[i], func(state int) bool { return m.holds[state] }) {
			value = 0
		}
		a.Next, a.Values = append(a.Next, next), append(a.Values, value)
	}
	return a, shapes
}

// minimise is Moore's method: it parts states until those of a class lead to the same classes.
func (f *forest) minimise(a claim.Automaton, shapes []*numeration.Shape) (least claim.Automaton) {
	classes := make([]int, len(a.Next))
	for count := -1; count < len(least.Next) && f.Work(float64(len(a.Next))); {
		count, least = len(least.Next), claim.Automaton{}
		numbers, finer := map[string]int{}, make([]int, len(classes))
		for state, shape := range shapes {
			next := make(claim.Vector, f.Columns)
			for _, part := range shape.Parts {
				next[part.Column] = classes[a.Next[state][part.Column]]
			}
			key := arith.Key(append(slices.Clip(next), a.Values[state], shape.Number))
			if _, known := numbers[key]; !known {
				numbers[key] = len(least.Next)
				least.Next, least.Values = append(least.Next, next), append(least.Values, a.Values[state])
			}
			finer[state] = numbers[key]
		}
		classes = finer
	}
	return least
}
