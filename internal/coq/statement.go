package coq

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// tuple writes (a, b), and a single entry bare.
func tuple(v claim.Vector) string {
	list := strings.ReplaceAll(strings.Trim(vector(v), "[]"), ";", ",")
	if len(v) == 1 {
		return list
	}
	return "(" + list + ")"
}

func valued(lists []claim.Valued, write func([]claim.Vector) string, indent string) string {
	return lines(lists, func(l claim.Valued) string { return fmt.Sprintf("(%d, %s)", l.Value, write(l.At)) }, indent)
}

// defineStatement gives a name to a statement of Statement.v. Long lists of exceptions get definitions of their own.
func defineStatement(name string, s *claim.Statement) string {
	const deep = "        "
	sectors := lines(s.Sectors, func(s claim.Sector) string {
		residues := valued(s.Residues, func(at []claim.Vector) string { return longList(at, vector, deep) }, deep[1:])
		return fmt.Sprintf("{| sides := %s; forms := %s; otherwise := %d; residues := %s |}", listOf(s.Sides, tuple), listOf(s.Forms, tuple), s.Otherwise, residues)
	}, "    ")
	seams := lines(s.Seams, func(s claim.Seam) string {
		starts := valued(s.Starts, func(at []claim.Vector) string { return longList(at, tuple, deep) }, deep[1:])
		return fmt.Sprintf("{| step := %s; starts := %s |}", tuple(s.Step), starts)
	}, "    ")
	var parts []string
	exceptions := valued(s.Exceptions, func(at []claim.Vector) string {
		if len(at) <= longestLiteral {
			return longList(at, vector, deep)
		}
		var names []string
		for part := range slices.Chunk(at, longestLiteral) {
			names = append(names, fmt.Sprint("part", len(parts)+1))
			parts = append(parts, fmt.Sprintf("Definition %s : list vector := concat %s.\n", names[len(names)-1], columns(part)))
		}
		return "concat " + longList(names, verbatim, deep)
	}, "    ")
	return fmt.Sprintf("%sDefinition %s : statement := {|\n  sectors := %s;\n  seams := %s;\n  exceptions := %s |}.\n",
		strings.Join(parts, ""), name, sectors, seams, exceptions)
}

// columns groups positions by their first heaps, which Coq reads in half the time.
func columns(at []claim.Vector) string {
	above := map[int][]int{}
	for _, p := range at {
		above[p[0]] = append(above[p[0]], p[1])
	}
	return longList(slices.Sorted(maps.Keys(above)), func(x int) string {
		return fmt.Sprintf("column %d %s", x, longList(above[x], strconv.Itoa, "    "))
	}, "  ")
}
