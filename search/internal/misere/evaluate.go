package misere

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
)

// A frame is a state that waits for the values of its options.
type frame struct {
	state        []place
	part, option int // the next move to try
	seen         []game.Value
}

// evaluate searches depth first, with a stack of its own, as play may be long.
func (s *searcher) evaluate(ctx context.Context, start []place) (game.Value, error) {
	stack := []frame{{state: start}}
	var next []place
	for {
		if err := s.checkBudget(ctx, len(stack), len(start)); err != nil {
			return 0, err
		}
		top := &stack[len(stack)-1]
		if top.part == len(top.state) {
			value := s.settle(top)
			stack = slices.Delete(stack, len(stack)-1, len(stack))
			if len(stack) == 0 {
				return value, nil
			}
			continue
		}
		options := s.optionsOf(top.state[top.part])
		repeated := top.part > 0 && top.state[top.part] == top.state[top.part-1]
		if repeated || top.option == len(options) {
			top.part++
			top.option = 0
			continue
		}
		next = moved(next, top.state, top.part, options[top.option])
		value, known := s.lookUp(next)
		if !known {
			stack = append(stack, frame{state: slices.Clone(next)})
			continue
		}
		s.see(top, value)
		top.option++
	}
}

// see adds a value to the sorted set of those that a frame's options have.
func (s *searcher) see(f *frame, value game.Value) {
	if i, found := slices.BinarySearch(f.seen, value); !found {
		f.seen = slices.Insert(f.seen, i, value)
		s.bytes += bytesPerSeen
	}
}

// settle gives a frame the least value that no option has, or 1 if it has no option.
func (s *searcher) settle(f *frame) game.Value {
	value := game.Value(0)
	for int(value) < len(f.seen) && f.seen[value] == value {
		value++
	}
	if len(f.seen) == 0 {
		value = 1
	}
	const bytesPerState = 96 // in a map that grows by copying
	key := string(s.keyOf(f.state))
	s.values[key] = value
	s.bytes += bytesPerState + len(key) - bytesPerSeen*len(f.seen)
	return value
}
