package coq

import "github.com/pequiv/pequiv/internal/trusted/claim"

// Spelt is a term in each of the ways that it is written for Coq. Only a condition has a Predicate.
type Spelt struct{ Tree, Plain, Predicate string }

func Spell(t claim.Term, heaps int) (Spelt, error) {
	whole, err := inIntegers(t)
	switch {
	case err != nil:
		return Spelt{}, err
	case isCondition(t):
		return Spelt{whole.tree(), whole.prop(heaps).text, whole.predicate(heaps)}, nil
	}
	return Spelt{Tree: whole.tree(), Plain: whole.arithmetic(heaps).text}, nil
}
