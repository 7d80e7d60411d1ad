package automata

import (
	"encoding/binary"
	"math"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/rules"
)

// tables is the source for any game: the engine's table of each cube.
type tables struct {
	*forest
	game  *game.Game
	means decide.Means
	level int // of the last cube

	// A table is read in tiles, most of which have been seen before.
	tileLevel int
	tiles     map[string]block
	key       []byte
}

// What a position of a table costs to make and to read, in steps. Outcomes are
// read a row of a tile at a time, and Grundy values one by one.
const (
	stepsPerOutcome     = 1.0 / 32
	stepsPerGrundyValue = 1.0 / 4
	// An ending may make a table dearer to make than to read.
	stepsPerSweptPosition = 1.0 / 4096
)

// tileLevels, by heaps, keeps a tile to some hundred positions, and its rows within a word.
var tileLevels = []int{1: 6, 2: 4, 3: 3, 4: 2}

func newTables(f *forest, g *game.Game, means decide.Means) *tables {
	level := tileLevels[f.Heaps]
	return &tables{forest: f, game: g, means: means, level: level, tileLevel: level, tiles: map[string]block{}}
}

func (t *tables) next() (block, int) {
	t.level++
	positions := math.Exp2(float64(t.level * t.Heaps))
	cost := stepsPerOutcome
	if t.game.Convention().Grundy {
		cost = stepsPerGrundyValue
	}
	if !t.Work(positions*max(cost, stepsPerSweptPosition*rules.EndingCost(t.game))) || !t.Take(positions/8) {
		return offBoard, 0
	}
	// The engine takes the table's own memory out of what it is allowed.
	t.Release(t.Held - positions/8)
	options := t.means.Engine
	options.MaxMemory = t.Room()
	table, err := engine.Tabulate(t.Context, t.game, game.Cube(t.Heaps, 1<<t.level), options)
	if err != nil {
		t.Fail(t.Whole(err))
		return offBoard, 0
	}
	planes := 1.0
	if t.game.Convention().Grundy {
		planes += math.Ceil(math.Log2(float64(len(t.game.Moves()) + 2)))
	}
	t.Take(planes * positions / 8)
	cube := t.build(t.level, t.tileLevel, make(game.Position, t.Heaps), func(corner game.Position) block { return t.tile(table, corner) })
	t.Release(t.Held - planes*positions/8)
	return cube, t.level
}

func (t *tables) tile(table *engine.Table, corner game.Position) block {
	const bytesPerTile = 64 // beside its key
	t.key = t.key[:0]
	t.describe(table, corner, t.Heaps-1)
	b, known := t.tiles[string(t.key)]
	if t.Work(1) && !known && t.Take(float64(bytesPerTile+len(t.key))) {
		b = t.build(t.tileLevel, 0, corner, func(p game.Position) block { return leaf(table.Value(p)) })
		t.tiles[string(t.key)] = b
	}
	return b
}

// describe adds to the key the values of a tile, as the heaps up to one vary from p.
func (t *tables) describe(table *engine.Table, p game.Position, heap int) {
	side := 1 << t.tileLevel
	switch {
	case heap < 0:
		t.key = binary.AppendUvarint(t.key, uint64(table.Value(p)))
	case heap == 0 && !t.game.Convention().Grundy:
		t.key = binary.AppendUvarint(t.key, table.Word(p)&(1<<side-1))
	default:
		for range side {
			t.describe(table, p, heap-1)
			p[heap]++
		}
		p[heap] -= side
	}
}
