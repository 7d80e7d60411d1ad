package automata

import (
	"math"
	"math/bits"
	"slices"

	"github.com/pequiv/pequiv/internal/memory"
)

// An index numbers tuples of one width, from 0 up. Nearly all time and memory go
// here, and a map would need keys as wide as the widest tuple and a second copy
// to find a tuple by its number.
type index struct {
	attempt attempt
	width   int
	tuples  []int32
	slots   []int32 // a number plus 1, or 0; at most half are taken
	count   int32
}

func newIndex(width int, m attempt) *index { return &index{attempt: m, width: width} }

func (x *index) tuple(number int32) []int32 { return x.tuples[int(number)*x.width:][:x.width] }

// slot returns where a tuple is, or belongs.
func (x *index) slot(tuple []int32) *int32 {
	const mixer = 0x9e3779b97f4a7c15
	var hash uint64
	for _, n := range tuple {
		hash = (bits.RotateLeft64(hash, 29) ^ uint64(uint32(n))) * mixer
	}
	for i := int(hash >> 32); ; i++ {
		slot := &x.slots[i&(len(x.slots)-1)]
		if *slot == 0 || slices.Equal(x.tuple(*slot-1), tuple) {
			return slot
		}
	}
}

// number returns a tuple's number, and whether it is new. It costs a step, and
// gives 0 if the attempt has ended.
func (x *index) number(tuple []int32) (number int32, fresh bool) {
	if !x.attempt.Work(1) || 2*int(x.count) == len(x.slots) && !x.grow() {
		return 0, false
	}
	slot := x.slot(tuple)
	if fresh = *slot == 0; fresh {
		x.tuples = append(x.tuples, tuple...)
		x.count++
		*slot = x.count
	}
	return *slot - 1, fresh
}

func (x *index) grow() bool {
	const leastRoom = 32
	room := max(leastRoom, 2*int(x.count))
	if room > math.MaxInt32/2 {
		x.attempt.Fail(&memory.Error{Need: math.Inf(1), Limit: x.attempt.Limit})
	}
	// Beside a tuple and two slots there is an entry in the owner's list, which
	// may be half empty. The old arrays last until the new are filled.
	bytesEach := float64(4 * (x.width + 4))
	if !x.attempt.Take(bytesEach * float64(room)) {
		return false
	}
	x.attempt.Release(x.attempt.Held - bytesEach*float64(x.count))
	x.tuples = append(make([]int32, 0, room*x.width), x.tuples...)
	x.slots = make([]int32, 2*room)
	for number := range x.count {
		if !x.attempt.Work(0.25) {
			return false
		}
		*x.slot(x.tuple(number)) = number + 1
	}
	return true
}
