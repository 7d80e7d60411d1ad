package pequiv_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/pequiv/pequiv/"

// floors lists the rooms from the ground up. A package belongs to the room
// whose name is the longest start of its path, and may import only from its own
// room and from lower floors.
var floors = [][]string{
	{"encode/cnf"},
	{"internal/trusted"},
	{"internal"},
	{"engine/game", "engine/automaton"},
	{"internal/rules", "internal/convert", "internal/formula", "internal/smallest", "internal/board", "internal/testgames", "internal/parametric"},
	{"engine", "encode", "verify", "search/solver"},
	{"internal/method"},
	{"internal/values", "internal/class"},
	{"internal/draw"},
	{"search"},
	{"corpus", "internal/testproofs"},
	{"cmd"},
}

func roomOf(path string) (room string, floor int) {
	floor = -1
	for level, rooms := range floors {
		for _, name := range rooms {
			if strings.HasPrefix(path+"/", name+"/") && len(name) > len(room) {
				room, floor = name, level
			}
		}
	}
	return room, floor
}

func mayImport(from, to string) bool {
	ownRoom, ownFloor := roomOf(from)
	room, floor := roomOf(to)
	return floor >= 0 && (room == ownRoom || floor < ownFloor)
}

// imports maps each package of the module to those of the module that it imports.
func imports(t *testing.T) map[string][]string {
	t.Helper()
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	require.NoError(t, err)
	graph := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		var paths []string
		for _, word := range strings.Fields(line) {
			if path, own := strings.CutPrefix(word, module); own {
				paths = append(paths, path)
			}
		}
		if len(paths) > 0 {
			graph[paths[0]] = paths[1:]
		}
	}
	require.Contains(t, graph, "search")
	return graph
}

func TestImportsRunDownwards(t *testing.T) {
	for from, targets := range imports(t) {
		_, floor := roomOf(from)
		assert.GreaterOrEqual(t, floor, 0, "%s is on no floor", from)
		for _, to := range targets {
			assert.True(t, mayImport(from, to), "%s must not import %s", from, to)
		}
	}
}

func TestTheFloorsForbidWhatTheyShould(t *testing.T) {
	for _, to := range []string{"search", "search/solver", "verify", "encode/reduce", "engine", "elsewhere"} {
		assert.False(t, mayImport("internal/memory", to), to)
		assert.False(t, mayImport("internal/convert", to), to)
	}
	assert.False(t, mayImport("internal/trusted/claim", "internal/arith"))
	assert.False(t, mayImport("engine/game", "engine"))
	assert.False(t, mayImport("encode/reduce", "engine"))
}

// A package at the top of internal/ that only one room uses belongs under that room.
func TestSharedPackagesHaveSeveralUsers(t *testing.T) {
	users := map[string]map[string]bool{}
	for from, targets := range imports(t) {
		top, _, _ := strings.Cut(from, "/")
		for _, to := range targets {
			if room, _ := roomOf(to); strings.HasPrefix(to, "internal/") && room != "internal/trusted" {
				if users[to] == nil {
					users[to] = map[string]bool{}
				}
				users[to][top] = true
			}
		}
	}
	for path, tops := range users {
		assert.True(t, len(tops) > 1 || tops["internal"], "only %v uses %s", tops, path)
	}
}
