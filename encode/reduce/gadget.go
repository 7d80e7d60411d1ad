package reduce

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/rules"
)

// maxEntries keeps an invariant game's file well within what pequiv reads back.
const maxEntries = 1 << 24

// A Gadget makes modular games invariant with K more heaps, on which one match
// marks the time mod K. Games that are to be compared need the same gadget.
type Gadget struct {
	// K is a multiple of each modulus, and larger than any time step, so that
	// every move shifts the match. It is at least 4, so that any two heaps
	// leave two others.
	K int
	// Tape and Time exceed what any ordinary move takes from those heaps. With
	// two or more gadget matches, any amounts below them may be taken, so a
	// position is P exactly when its two main heaps are multiples of them.
	Tape, Time int
}

// NewGadget returns the smallest gadget that suits all the modular games.
func NewGadget(games ...*game.Game) (Gadget, error) {
	gadget, modulus := Gadget{Tape: 1, Time: 2}, 1
	for _, g := range games {
		if lacked := rules.Of(g).Features & rules.Endings; lacked != 0 {
			return Gadget{}, fmt.Errorf("the reduction does not take %v; give one that ends where no move fits", lacked)
		}
		if !g.Modular() {
			return Gadget{}, errors.New("this game is invariant already; give a rule, or a modular game such as `mod 2; 0: (0,-1); 1: (-1,-1)`")
		}
		if rules.Of(g).Has(^rules.Lists) {
			return Gadget{}, errors.New("the reduction holds only for the outcomes of normal play; give the game without misère play or Grundy values")
		}
		modulus = arith.LCM(modulus, g.Modulus())
		for _, m := range g.Moves() {
			gadget.Tape, gadget.Time = max(gadget.Tape, 1-m[0]), max(gadget.Time, 1-m[1])
		}
	}
	gadget.K = arith.RoundUp(max(gadget.Time, 4), modulus)
	return gadget, nil
}

// TooLargeError gives the size of an invariant game that was not built.
type TooLargeError struct {
	Heaps int
	Moves float64
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("the invariant game would have %.0f moves on %d heaps, and the limit is %d heaps and %d entries in all",
		e.Moves, e.Heaps, game.MaxHeaps, maxEntries)
}

// Size returns the number of moves of g's invariant game, without building it.
// The error may be a [*TooLargeError].
func (gadget Gadget) Size(g *game.Game) (moves int, err error) {
	k := gadget.K
	if own, err := NewGadget(g); err != nil || k%g.Modulus() != 0 || k < max(4, gadget.Time) || gadget.Tape < own.Tape || gadget.Time < own.Time {
		return 0, errors.Join(err, errors.New("the gadget does not suit the game; make it with NewGadget"))
	}
	count := float64(k/g.Modulus()*len(g.Moves())) + float64(k)*float64(k+1)/2*(float64(gadget.Tape)*float64(gadget.Time)-1)
	if k+2 > game.MaxHeaps || count*float64(k+2) > maxEntries {
		return 0, &TooLargeError{k + 2, count}
	}
	return int(count), nil
}

// Invariant returns the game whose position (a, b, one match on gadget heap
// b mod K) has the outcome of (a, b) in g. The error may be a [*TooLargeError].
func (gadget Gadget) Invariant(g *game.Game) (*game.Game, error) {
	var moves []game.Move
	err := gadget.EachMove(g, func(m game.Move) error {
		moves = append(moves, slices.Clone(m))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return game.New(gadget.K+2, moves...)
}

// EachMove visits the moves of [Gadget.Invariant] in turn, until visit returns
// an error. It holds one move at a time, so visit must copy what it keeps.
func (gadget Gadget) EachMove(g *game.Game, visit func(game.Move) error) error {
	if _, err := gadget.Size(g); err != nil {
		return err
	}
	k := gadget.K
	move := make(game.Move, k+2)
	offer := func(tape, time int, from, to []int) error {
		clear(move)
		move[0], move[1] = tape, time
		for i := range from {
			move[2+from[i]]--
			move[2+to[i]]++
		}
		return visit(move)
	}
	for r := range k {
		for _, m := range g.Set(r) {
			if err := offer(m[0], m[1], []int{r}, []int{arith.Mod(r+m[1], k)}); err != nil {
				return err
			}
		}
	}
	for first := range k {
		// Two matches on one heap need these moves too, or the games could differ there.
		for second := first; second < k; second++ {
			to := otherHeaps(first, second)
			for amounts := 1; amounts < gadget.Tape*gadget.Time; amounts++ {
				if err := offer(-amounts/gadget.Time, -amounts%gadget.Time, []int{first, second}, to); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// otherHeaps picks one destination for a pair, which is enough.
func otherHeaps(first, second int) []int {
	var others []int
	for heap := 0; len(others) < 2; heap++ {
		if heap != first && heap != second {
			others = append(others, heap)
		}
	}
	return others
}
