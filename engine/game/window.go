package game

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/pequiv/pequiv/internal/advice"
	"github.com/pequiv/pequiv/internal/fault"
)

// A Window is the finite set of positions that a question is about. Heap j
// holds fewer than Bounds[j] matches, and the heaps beyond those listed hold
// at most Rest matches together.
type Window struct {
	Heaps  int   `json:"heaps"`
	Bounds []int `json:"bounds"`
	Rest   int   `json:"rest"`
}

// Box is the window with one bound for each heap.
func Box(bounds ...int) Window {
	return Window{Heaps: len(bounds), Bounds: slices.Clone(bounds)}
}

// Cube is the window with every heap below side.
func Cube(heaps, side int) Window {
	return Box(slices.Repeat([]int{side}, max(heaps, 0))...)
}

// ParseWindow reads 64, a bound for every heap, or 64,200 or 64x200, a bound a
// heap. It reads numbers as [ParsePosition] does.
func ParseWindow(text string, heaps int) (Window, error) {
	w, err := ParseWindowWithRest(text, heaps, 0)
	switch {
	case err != nil:
		return Window{}, err
	case len(w.Bounds) == 1:
		return Cube(heaps, w.Bounds[0]), nil
	case len(w.Bounds) < heaps:
		return Window{}, advice.On(advice.Rest, fault.At(0, "give one bound for all, one for each, or one for the other heaps together",
			"window %s has %d bounds for %d heaps", text, len(w.Bounds), heaps))
	}
	return w, nil
}

// ParseWindowWithRest reads bounds for the first heaps, and lets the others
// hold at most rest matches together.
func ParseWindowWithRest(text string, heaps, rest int) (Window, error) {
	bounds, err := naturals(text)
	if err != nil {
		return Window{}, fmt.Errorf("window %q: %w; write it as 64 or 64,200", text, err)
	}
	w := Window{Heaps: heaps, Bounds: bounds, Rest: rest}
	return w, w.Check(heaps)
}

// Check returns an error unless w is a window for a game with that many heaps.
func (w Window) Check(heaps int) error {
	switch {
	case w.Heaps != heaps || len(w.Bounds) == 0 || len(w.Bounds) > heaps:
		return fault.At(0, "give one bound for all heaps, or one for each",
			"the window has %d bounds, but the game has %d heaps", len(w.Bounds), heaps)
	case slices.Min(w.Bounds) < 1:
		return fault.At(0, "make every bound at least 1", "a window of %d holds no position", slices.Min(w.Bounds))
	case slices.Max(w.Bounds) > MaxHeapSize || w.Rest > MaxHeapSize:
		return fault.At(0, fmt.Sprintf("keep bounds within %d", MaxHeapSize), "the window is too large")
	case w.Rest < 0:
		return fault.At(0, "use 0 or more", "the rest of the heaps cannot hold %d matches", w.Rest)
	}
	return nil
}

// Largest is the most matches that heap j holds in w.
func (w Window) Largest(j int) int {
	if j < len(w.Bounds) {
		return w.Bounds[j] - 1
	}
	return w.Rest
}

// MaxTotal is the most matches that a position of w has.
func (w Window) MaxTotal() int {
	total := Position(w.Bounds).Total() - len(w.Bounds)
	if len(w.Bounds) < w.Heaps {
		total += w.Rest
	}
	return total
}

// Size is the number of positions, as a float since it may pass 2^63.
func (w Window) Size() float64 {
	size := 1.0
	for _, b := range w.Bounds {
		size *= float64(b)
	}
	for j := 1; j <= w.Heaps-len(w.Bounds); j++ {
		size = size * float64(w.Rest+j) / float64(j)
	}
	return size
}

// Contains reports whether p lies in w.
func (w Window) Contains(p Position) bool {
	if len(p) != w.Heaps {
		return false
	}
	for j, n := range p {
		if n < 0 || n > w.Largest(j) {
			return false
		}
	}
	return p[len(w.Bounds):].Total() <= w.Rest
}

// Within returns the smallest window that holds every position of w with at
// most total matches.
func (w Window) Within(total int) Window {
	cut := Window{Heaps: w.Heaps, Bounds: slices.Clone(w.Bounds), Rest: min(w.Rest, total)}
	for j, b := range w.Bounds {
		cut.Bounds[j] = min(b, total+1)
	}
	return cut
}

// Positions yields the positions of w, smallest first. It reuses the slice.
func (w Window) Positions() iter.Seq[Position] {
	return func(yield func(Position) bool) {
		listed := len(w.Bounds)
		// room[j] is what heaps j and later can hold together.
		room := make([]int, w.Heaps+1)
		for j := w.Heaps - 1; j >= 0; j-- {
			room[j] = w.Largest(j)
			if j < listed {
				room[j] += room[j+1]
			}
		}
		p := make(Position, w.Heaps)
		var deal func(j, left int) bool
		deal = func(j, left int) bool {
			if j == w.Heaps {
				return yield(p)
			}
			for p[j] = max(0, left-room[j+1]); p[j] <= min(left, w.Largest(j)); p[j]++ {
				if !deal(j+1, left-p[j]) {
					return false
				}
			}
			return true
		}
		for total := 0; total <= room[0]; total++ {
			if !deal(0, total) {
				return
			}
		}
	}
}

func (w Window) String() string {
	text := strings.ReplaceAll(strings.Trim(spellVector(w.Bounds), "()"), ",", "×")
	if others := w.Heaps - len(w.Bounds); others > 0 {
		text += fmt.Sprintf(" with at most %d on the other %d heaps together", w.Rest, others)
	}
	return text
}
