package claim

// A walk goes through all states of a machine that reads some heaps.
type walk struct {
	Substitution
	heaps int
	// beside, if it is set, reads the first tracks too.
	beside *Automaton
	// right equips the machine, and returns what must hold in its last states.
	right func(*compiler) func() bool
}

func (w walk) compile() (comp *compiler, right func() bool, err error) {
	defer func() {
		fault := recover()
		if refusal, is := fault.(unreadable); is {
			err = refusal.error
		} else if fault != nil {
			panic(fault)
		}
	}()
	need(w.heaps < maxTracks, "the game has too many heaps")
	comp = &compiler{&machine{Substitution: w.Substitution, tracks: make([]track, w.heaps)}, w.heaps, map[string]amount{}}
	return comp, w.right(comp), nil
}

// confirm returns the fault unless all last states are right.
func (w walk) confirm(b *Budget, fault error) error {
	return w.explore(b, func(int, Vector, int) {}, func(int) error { return fault })
}

// Steps count as memory too, since there may be very many to a state, and so do those that lead nowhere.
const bytesPerState, bytesPerStep, bytesPerWrongGuess = 96, 16, 16

// explore numbers the states from 0, and reports each step with the digits of the heaps, and each last state that is not right.
func (w walk) explore(b *Budget, step func(from int, digits Vector, to int), fails func(state int) error) error {
	comp, right, err := w.compile()
	if err != nil {
		return err
	}
	here := comp.start()
	key := surroundings(here).pack(nil)
	queue, numbers := []string{string(key)}, map[string]int{string(key): 0}
	for from := 0; from < len(queue) && err == nil; from++ {
		surroundings(here).unpack(queue[from])
		if comp.judge(here) && !right() {
			if err := fails(from); err != nil {
				return err
			}
		}
		err = comp.eachNext(here, func(digits Vector, next state) error {
			if next == nil {
				return b.take(bytesPerWrongGuess)
			}
			if w.beside != nil {
				next[automatonState] = w.beside.after(here[automatonState], digits, w.Radix())
			}
			key = surroundings(next).pack(key[:0])
			to, known := numbers[string(key)]
			if !known {
				to, queue = len(queue), append(queue, string(key))
				numbers[queue[to]] = to
			}
			step(from, digits[:w.heaps], to)
			if known {
				return b.take(bytesPerStep)
			}
			return b.take(float64(bytesPerState + len(key)))
		})
	}
	return err
}

// after is the automaton's next state. It reads the first of some digits.
func (a *Automaton) after(state int, digits Vector, radix int) int {
	column := 0
	for j, place := 0, 1; place < len(a.Next[0]); j, place = j+1, place*radix {
		column += place * digits[j]
	}
	return a.Next[state][column]
}
