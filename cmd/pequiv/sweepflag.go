package main

import (
	"fmt"

	"github.com/pequiv/pequiv/search"
)

// sweepFlag is --backend for the commands that never ask SAT.
func (v *invocation) sweepFlag() *invocation {
	v.cmd.Flags().StringVar((*string)(&v.options.Backend), "backend", string(search.Auto), "auto, or engine to sweep even where a closed form is quicker")
	return v
}

func (v *invocation) checkSweepFlag() error {
	if b := v.options.Backend; b != search.Auto && b != search.Engine {
		return fmt.Errorf("%s has no back end %q; use auto or engine", v.cmd.Name(), b)
	}
	return nil
}
