package notation

import "slices"

// settleSigns decides whether the entries are added to the heaps or taken away.
func (p *parser) settleSigns() {
	if p.subtract && p.heapNames != nil {
		p.fail(int(p.offsets[0]), "leave out `subtract`", "targets say already what is taken away")
	}
	takenAway := p.subtract || p.heapNames == nil && !p.Modular && p.seemTakenAway()
	switch open := p.hasFormulaFrom(0); {
	case open && p.Modular:
		p.fail(0, "write each game out", "a modular game cannot have parameters")
	case open:
		p.Family = p.takeOpenList(!takenAway)
	case takenAway:
		for i, entry := range p.entries {
			p.entries[i] = -entry
		}
	}
}

func (p *parser) seemTakenAway() bool {
	first := int(p.offsets[0])
	if slices.Min(p.entries) >= 0 && !p.said.has(adding) {
		p.note(first, "no entry is negative, so they are taken for amounts to subtract")
		return true
	}
	if !p.said.has(takingAway | subtraction) {
		return false
	}
	allRaise, allLower := true, true
	endless := false // if the entries are taken away
	for move := range slices.Chunk(p.entries, p.Heaps) {
		total := 0
		for _, entry := range move {
			total += entry
		}
		allRaise = allRaise && total > 0
		allLower = allLower && total < 0
		endless = endless || slices.Max(move) <= 0
	}
	switch {
	case endless || allLower && !p.said.has(takingAway):
		p.note(first, "took the signs as they stand, though the text speaks of subtraction")
		return false
	case !allRaise || p.said.has(adding|denial):
		p.fail(first, "write `subtract` before the moves to turn their signs, or start the title with # to keep them",
			"the text speaks of subtraction, so the signs are ambiguous")
	}
	p.note(first, "took the entries for amounts to subtract, as the text says")
	return true
}
