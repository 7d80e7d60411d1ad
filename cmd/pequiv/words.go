package main

import (
	"github.com/pequiv/pequiv/cmd/pequiv/internal/words"
	"github.com/pequiv/pequiv/search"
)

// The sentences that several commands share.

func (v *invocation) sayBackends(ran []search.Backend) {
	switch {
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
