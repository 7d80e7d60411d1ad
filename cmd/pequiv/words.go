package main

import (
	"fmt"
	"os"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/search"
)

// The sentences that several commands share.

func (v *invocation) sayBackends(ran []search.Backend) {
	switch {
	case len(ran) == 0:
	case len(ran) == 2:
		v.say("The engine and SAT both ran, and gave this answer.")
	case ran[0] == search.Engine:
		v.say("The engine ran alone.")
	default:
		v.say("SAT ran alone.")
	}
}

// sayMethod speaks up where a closed form has taken the place of a sweep.
func (v *invocation) sayMethod(m search.Method) {
	if m != search.Direct {
		v.say("This follows from a closed form %s, which has passed the checker.", words.Method(m))
	}
}

// warnOfCuts is for a verdict on a window, whose certificate lists the moves of a family.
func (v *invocation) warnOfCuts(c search.Conclusion, proof *search.Proof) {
	if v.cert != "" && c.Certificate != nil && proof == nil && rules.Of(v.games()...).Has(rules.Family) {
		fmt.Fprintln(os.Stderr, "pequiv: for a family, this certificate is only about the moves that it lists, those that play from its window can use")
	}
}
