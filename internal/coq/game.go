package coq

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// listOf writes a Coq list.
func listOf[T any](items []T, write func(T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = write(item)
	}
	return "[" + strings.Join(words, "; ") + "]"
}

// number writes an integer so that it can be an argument.
func number(n int) string {
	if n < 0 {
		return fmt.Sprintf("(%d)", n)
	}
	return strconv.Itoa(n)
}

func vector(v claim.Vector) string { return listOf(v, strconv.Itoa) }

func vectors(all []claim.Vector) string { return listOf(all, vector) }

// defineGame gives a name to a game of Game.v.
func defineGame(name string, g claim.Family) string {
	sets := listOf(g.Sets, func(s claim.LinearSet) string {
		return fmt.Sprintf("{| first := %s; steps := %s |}", vector(s.First), vectors(s.Steps))
	})
	ended := "fun _ => false"
	if g.Until != nil {
		ended = endingOf(g.Game).predicate(len(g.Weights))
	}
	return fmt.Sprintf("Definition %s : game := {|\n  heaps := %d;\n  lists := %s;\n  sets := %s;\n  misere := %t; sink := %t; ended := %s |}.\n",
		name, len(g.Weights), listOf(g.Moves, vectors), sets, g.Misere, g.Sink, ended)
}

// An unwritable ending is the panic by which any writer gives up. [theoremOf] makes a refusal of it.
type unwritable struct{ error }

// endingOf is for a game that has a condition.
func endingOf(g claim.Game) integral {
	until, err := inIntegers(*g.Until)
	if err != nil {
		panic(unwritable{err})
	}
	return until
}

// sameValues states that the games A and B agree.
func sameValues(grundy bool) string {
	if grundy {
		return "forall x v, on_board A x -> (grundy A x v <-> grundy B x v)"
	}
	return "forall x, on_board A x -> (isP A x <-> isP B x)"
}

// definePair names two games A and B.
func definePair(a, b claim.Family) string { return defineGame("A", a) + "\n" + defineGame("B", b) }

// computed is the tactic for a goal that some check gives true. It leaves the one run of that check to Qed.
const computed = "vm_cast_no_check (eq_refl true)"
