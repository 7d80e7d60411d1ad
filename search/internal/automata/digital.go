package automata

import (
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/search/internal/decide"
)

var _ decide.Digital = (*form)(nil)

func (f *form) StateCount() int              { return len(f.Next) }
func (f *form) After(state, letter int) int  { return f.Next[state][letter] }
func (f *form) ValueIn(state int) game.Value { return game.Value(f.Values[state]) }
