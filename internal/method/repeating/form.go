// Package repeating is the closed form of a game whose values repeat, by a cycle
// on one heap or by a fan on two: its far positions, its counts, its statement,
// and the games that share it.
package repeating

import (
	"context"
	"math"
	"slices"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/certify"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// Features are those of the games that the proofs of repetition cover. On one heap they also cover endings.
const Features = rules.Lists | rules.Conventions

// bytesPerHeapSize is what checking a cycle takes for each position.
const bytesPerHeapSize = 12

// A Form implements [decide.Form].
type Form struct {
	game    *game.Game
	posed   claim.Game
	repeats claim.Repeats
	shifts  []claim.Shift
	table   Table
	means   decide.Means
}

// A Table has the values of the positions below some total.
type Table struct {
	Below int
	Value func(claim.Point) game.Value
}

// New returns the form of a game that seems to repeat so. The table must hold
// every position to which no rule applies.
func New(g *game.Game, repeats claim.Repeats, table Table, means decide.Means) *Form {
	return &Form{game: g, posed: convert.Game(g), repeats: repeats, shifts: repeats.Shifts(), table: table, means: means}
}

// OfCycle returns the form of a game on one heap that seems to have a cycle. For an infinite
// game, posed has only some of the moves, and the caller must see to all proofs.
func OfCycle(ctx context.Context, g *game.Game, posed claim.Game, cycle claim.Cycle, means decide.Means) (*Form, error) {
	length := cycle.Start + cycle.Period
	if err := means.Limit().Check(bytesPerHeapSize * float64(length)); err != nil {
		return nil, err
	}
	table, err := engine.Tabulate(ctx, g, game.Box(length), means.Engine)
	if err != nil {
		return nil, err
	}
	core := Table{Below: length, Value: func(z claim.Point) game.Value { return table.Value(game.Position{z.X}) }}
	repeats := claim.Repeats{Cycle: &cycle}
	repeats.EndingCycle, _ = convert.EndingCycle(g) // without which no cycle would have been found
	return &Form{game: g, posed: posed, repeats: repeats, shifts: repeats.Shifts(), table: core, means: means}, nil
}

// Method implements [decide.Form].
func (f *Form) Method() decide.Method {
	if f.repeats.Cycle != nil {
		return decide.ByPeriod
	}
	return decide.BySectors
}

// Confirm implements [decide.Form].
func (f *Form) Confirm(ctx context.Context) error {
	_, err := certify.ByTable(ctx, &claim.ClosedForm{Game: f.posed, Repeats: f.repeats}, f.means.Limit())
	return err
}

func (f *Form) outline(proof *certify.Proof, core int) *decide.Proof {
	p := &decide.Proof{Proof: proof, Method: f.Method(), Core: core}
	if c := f.repeats.Cycle; c != nil {
		p.Cycle = &engine.Cycle{Preperiod: c.Start, Period: c.Period}
	}
	return p
}

// Compare implements [decide.Form].
func (f *Form) Compare(ctx context.Context, other *game.Game) (decide.Finding, error) {
	covered := Features
	if f.repeats.Cycle != nil {
		covered |= rules.Endings
	}
	ends, known := convert.EndingCycle(f.game, other)
	if rules.Of(other).Has(^covered) || !known {
		return decide.Finding{}, nil
	}
	common := &claim.CommonFan{Games: claim.Pair{f.posed, convert.Game(other)}, Repeats: f.withModulus(other.Modulus())}
	common.EndingCycle = ends
	core := common.Core()
	if err := f.means.Limit().Check(math.Pow(float64(core), float64(other.Heaps())) / 8); err != nil {
		return decide.Finding{}, err
	}
	// Any difference shows in the core, and the engine is the quicker to find it.
	pair := decide.Pair{A: f.game, B: other, Means: f.means}
	found, err := pair.LookIn(ctx, game.Cube(other.Heaps(), core))
	if err != nil || found.Settles() {
		return found, err
	}
	proof, err := certify.ByTable(ctx, common, f.means.Limit(), common.Games...)
	if err != nil {
		return found, err
	}
	return decide.Finding{Proof: f.outline(proof, core)}, nil
}

// withModulus lengthens the rays until their times are multiples of modulus.
func (f *Form) withModulus(modulus int) claim.Repeats {
	fan := f.repeats.Fan
	times := func(i int) int { return modulus / arith.GCD(modulus, fan[i].Step[1]) }
	longer := slices.Clone(fan)
	for i, ray := range fan {
		step := ray.Step.Point()
		longer[i].Step = claim.Point{}.Plus(times(i), step).Vector(2)
		// The long step is several short ones, and the last must start in the old zone.
		if i > 0 {
			longer[i].Low = times(i-1) * (ray.Low + (times(i)-1)*cross(fan[i-1].Step.Point(), step))
		}
		if i+1 < len(fan) {
			longer[i].High = times(i+1) * (ray.High + (times(i)-1)*cross(step, fan[i+1].Step.Point()))
		}
	}
	return claim.Repeats{Cycle: f.repeats.Cycle, Fan: longer}
}

func cross(a, b claim.Point) int { return a.Left().Dot(b) }

// Value implements [decide.Form].
func (f *Form) Value(p game.Position) game.Value { return f.at(claim.Vector(p).Point()) }

func (f *Form) at(z claim.Point) game.Value {
	if z.Total() >= f.table.Below {
		z = f.reduce(z, claim.Point{})
	}
	return f.table.Value(z)
}

// Nearer implements [decide.Form].
func (f *Form) Nearer(box decide.Box) decide.Box {
	from, extent := corners(box)
	return decide.Box{From: game.Position(f.reduce(from, extent).Vector(len(box.From))), Size: box.Size}
}

// corners returns a box's first position, and the way from there to its last.
func corners(box decide.Box) (from, extent claim.Point) {
	extent = claim.Vector(box.Size).Point()
	return claim.Vector(box.From).Point(), claim.Point{X: extent.X - 1, Y: max(extent.Y-1, 0)}
}

// reduce applies rules to the box from z to z+extent for as long as one covers all of it.
func (f *Form) reduce(z, extent claim.Point) claim.Point {
	for i := 0; i < len(f.shifts); i++ {
		if steps := stepsInside(f.shifts[i], z, extent); steps > 0 {
			z = z.Plus(-steps, f.shifts[i].Step)
			i = -1
		}
	}
	return z
}

// stepsInside is how often a rule applies to a box in a row, or for a very far
// box some smaller number.
func stepsInside(shift claim.Shift, z, extent claim.Point) int {
	steps := math.MaxInt
	for _, h := range shift.Zone {
		worst := z // the corner that lies least far inside
		if h.Normal.X < 0 {
			worst.X += extent.X
		}
		if h.Normal.Y < 0 {
			worst.Y += extent.Y
		}
		room := boundedDot(h.Normal, worst) - h.Least
		if room < 0 {
			return 0
		}
		if slope := h.Normal.Dot(shift.Step); slope > 0 {
			steps = min(steps, room/slope+1)
		}
	}
	return steps
}

// boundedDot is the scalar product if that fits 64 bits with ease, and else a
// huge number between it and 0.
func boundedDot(a, b claim.Point) int {
	const huge = 1 << 61
	rough := float64(a.X)*float64(b.X) + float64(a.Y)*float64(b.Y)
	switch {
	case rough > 2*huge:
		return huge
	case rough < -2*huge:
		return -huge
	}
	return a.Dot(b) // its terms may wrap around, but their sum does not
}

// Along says from where on, and with what period, values repeat along one heap
// while the other holds fewer than width matches.
func (f *Form) Along(heap, width int) (start, period int) {
	shift := f.shifts[heap*(len(f.shifts)-1)]
	for _, h := range shift.Zone {
		normal := h.Normal.Vector(2)
		if own, other := normal[heap], normal[1-heap]; own > 0 {
			start = max(start, arith.CeilDiv(h.Least-min(other, 0)*(width-1), own))
		}
	}
	return start, shift.Step.Total()
}

// Basis implements [decide.Form].
func (f *Form) Basis() claim.Formula {
	return claim.Formula{ClosedForm: &claim.ClosedForm{Game: f.posed, Repeats: f.repeats}}
}
