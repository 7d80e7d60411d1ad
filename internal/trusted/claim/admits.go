package claim

// Verifying a certificate does not use this file. A census does, to read a class by masks.

// Admits returns a test of whether a set of moves is one that the claim puts in
// the class. The test is not safe for concurrent use.
func (c *Class) Admits() func(moves []Vector) bool {
	numbers := make(map[Point]int, len(c.Addable))
	for i, m := range c.Addable {
		numbers[m.Point()] = i
	}
	// mask adds moves to a set, and reports whether all are addable.
	mask := func(set cells, moves []Vector) bool {
		for _, m := range moves {
			i, addable := numbers[m.Point()]
			if !addable {
				return false
			}
			set.put(i)
		}
		return true
	}
	oneOf, unless := make([]cells, len(c.Needs)), make([]cells, len(c.Needs))
	for i, need := range c.Needs {
		oneOf[i], unless[i] = newCells(len(c.Addable)), newCells(len(c.Addable))
		mask(oneOf[i], need.OneOf)
		mask(unless[i], need.Unless)
	}
	has := newCells(len(c.Addable))
	return func(moves []Vector) bool {
		clear(has)
		if !mask(has, moves) {
			return false
		}
		for i, need := range c.Needs {
			excused := len(need.Unless) > 0 && !has.meets(unless[i])
			if !excused && !has.meets(oneOf[i]) {
				return false
			}
		}
		return true
	}
}
