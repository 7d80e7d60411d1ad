package induction

// A Stage is one way to look for an induction, with its budget.
type Stage struct {
	// Radius is that of a box, in longest moves; with 0 the patch follows the moves.
	Radius int
	// Cells bounds the patch.
	Cells int
	// Modulus lets lemmas speak of each heap modulo this.
	Modulus int
	// Sample is the number of positions on which a lemma must hold to be tried.
	Sample int
	// Extent bounds a lemma's radius, as a share of the patch's.
	Extent float64
	// KeepWalls prefers few cells in a lemma to few facts about walls.
	KeepWalls bool
	// Work is the budget, in steps of some 25 ns that are the same on every machine.
	Work int
}

// schedule was tuned on the pairs of the censuses and on the four-input rules.
// No one setting wins: a small patch needs more lemmas and a large one makes
// each dearer, and residues, which many rules cannot do without, slow games down.
var schedule = [][]Stage{
	{{Cells: 1, Modulus: 1, Work: 1e6}, {Cells: 30, Modulus: 1, Sample: 1 << 12, Extent: 1, Work: 3e5}},
	{{Radius: 2, Cells: 1200, Modulus: 1, Sample: 1 << 14, Extent: 1, KeepWalls: true, Work: 3e6}},
	{
		{Radius: 3, Cells: 120, Modulus: 6, Sample: 1 << 16, Extent: 1, Work: 5e6},
		{Cells: 200, Modulus: 1, Sample: 1 << 16, Extent: 1, Work: 1e7},
		{Cells: 120, Modulus: 6, Sample: 1 << 15, Extent: 1, Work: 3e6},
	},
	{{Radius: 4, Cells: 2500, Modulus: 1, Sample: 1 << 18, Extent: 0.7, KeepWalls: true, Work: 4e7}},
	{{Radius: 3, Cells: 2500, Modulus: 6, Sample: 1 << 18, Extent: 1, Work: 3e7}, {Radius: 5, Cells: 5000, Modulus: 1, Sample: 1 << 20, Extent: 1, Work: 1.5e8}},
	{{Cells: 600, Modulus: 1, Sample: 1 << 20, Extent: 0.6, Work: 1e8}, {Radius: 6, Cells: 5000, Modulus: 1, Sample: 1 << 21, Extent: 0.7, KeepWalls: true, Work: 2e8}},
	{{Radius: 5, Cells: 5000, Modulus: 12, Sample: 1 << 20, Extent: 0.7, Work: 2e8}, {Cells: 1500, Modulus: 2, Sample: 1 << 20, Extent: 0.5, Work: 2e8}},
}

// Stages returns what to try in a round, from 0 up; each costs about twice the last.
func Stages(round int) []Stage {
	if round < len(schedule) {
		return schedule[round]
	}
	beyond := min(round-len(schedule), 20)
	box := Stage{Radius: 8 + 2*beyond, Cells: 8000 << min(beyond, 4), Modulus: 1, Sample: 1 << min(22+beyond, 26),
		Extent: 0.5, KeepWalls: round%2 == 0, Work: 6e8 << beyond}
	moves := box
	moves.Radius, moves.Cells, moves.Modulus, moves.Work = 0, 500*(1+beyond), []int{20, 1, 28, 24}[round%4], box.Work/2
	return []Stage{box, moves}
}
