package repeating

import (
	"fmt"
	"strings"

	"github.com/pequiv/pequiv/internal/method/typeset"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// pythonFunctions reads the tables as claim.Statement does. It takes Sage's
// integers as well as Python's, and uses no operator that Sage's preparser changes.
const pythonFunctions = `

def _value(heaps):
    if len(heaps) != _HEAPS or any(n < 0 or n != int(n) for n in heaps):
        raise ValueError("give %d heap size(s), as whole numbers from 0 up" % _HEAPS)
    position = tuple(int(n) for n in heaps)
    if position in _EXCEPTIONS:
        return _EXCEPTIONS[position]
    x, y = (position + (0,))[:2]
    for (dx, dy), lines in _LINES.items():
        k = (x + y) // (dx + dy)
        start, value = lines.get((x - k * dx, y - k * dy), (k + 1, None))
        if k >= start:
            return value
    for sides, forms, values, otherwise in _SECTORS:
        if all(a * x + b * y >= c for a, b, c in sides):
            return values.get(tuple((a * x + b * y) % m for a, b, m in forms), otherwise)


def _lines(dx, dy, starts):
    lines = {}
    for (x, y), value in starts.items():
        k = (x + y) // (dx + dy)
        lines[x - k * dx, y - k * dy] = k, value
    return lines


_LINES = {(dx, dy): _lines(dx, dy, starts) for (dx, dy), starts in _SEAMS.items()}
`

func (t *theorem) python() string {
	var text strings.Builder
	add := func(format string, args ...any) { fmt.Fprintf(&text, format, args...) }
	text.WriteString(typeset.PythonHead(t.named(), t.Game))
	add("# Sides ax + by >= c, residues (ax + by) mod m, their values (0 is P), and the value of the rest.\n_SECTORS = [\n")
	for _, s := range t.Statement.Sectors {
		add("    (%s, %s, %s, %d),\n", pythonList(s.Sides), pythonList(s.Forms), pythonDict(s.Residues, "        "), s.Otherwise)
	}
	add("]\n\n# For each step, where half-lines start, and their values.\n_SEAMS = {\n")
	for _, seam := range t.Statement.Seams {
		add("    %s: %s,\n", pythonTuple(seam.Step), pythonDict(seam.Starts, "        "))
	}
	add("}\n\n_EXCEPTIONS = %s\n", pythonDict(t.Statement.Exceptions, "    "))
	return text.String() + pythonFunctions + typeset.PythonTail(t.Game)
}

func pythonTuple(v claim.Vector) string {
	if len(v) == 1 {
		return fmt.Sprintf("(%d,)", v[0])
	}
	return strings.ReplaceAll(v.String(), ",", ", ")
}

func pythonList(vectors []claim.Vector) string {
	var items []string
	for _, v := range vectors {
		items = append(items, pythonTuple(v))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func pythonDict(lists []claim.Valued, indent string) string {
	const perLine = 6
	var text strings.Builder
	count := 0
	for _, list := range lists {
		for _, at := range list.At {
			if count%perLine == 0 && count > 0 {
				text.WriteString(",\n" + indent)
			} else if count > 0 {
				text.WriteString(", ")
			}
			fmt.Fprintf(&text, "%s: %d", pythonTuple(at), list.Value)
			count++
		}
	}
	return "{" + text.String() + "}"
}
