package engine

import "github.com/pequiv/pequiv/engine/game"

// WordOf is [Table.Word] for the positions of any one Grundy value. A table of
// outcomes has only those of value 0.
func (t *Table) WordOf(v game.Value, p game.Position) uint64 {
	if v == 0 {
		return t.Word(p)
	}
	if v>>len(t.digits) != 0 {
		return 0
	}
	word := ^uint64(0)
	for k := range t.digits {
		if v>>k&1 == 1 {
			word &= t.digit(k, p)
		} else {
			word &^= t.digit(k, p)
		}
	}
	return word
}
