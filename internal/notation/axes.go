package notation

// Some names of heaps say where they belong: x, y and z, and those with numbers.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func isAxis(name string) bool {
	name = strings.TrimPrefix(strings.TrimRight(strings.ToLower(name), "_0123456789"), "d")
	return name == "x" || name == "y" || name == "z"
}

var (
	axisPlaces = byWord(map[int]string{1: "x dx δx tape", 2: "y dy δy time", 3: "z dz δz"})
	numbered   = regexp.MustCompile(`^\D*(\d{1,9})\D*$`)
)

// placeOf returns the number in a name, or the place of an axis from 1.
func placeOf(name string) (place int, known bool) {
	if found := numbered.FindStringSubmatch(name); found != nil {
		place, err := strconv.Atoi(found[1])
		return place, err == nil
	}
	for _, part := range wordsOf(strings.ToLower(name)) {
		place = max(place, axisPlaces[part])
	}
	return place, place > 0
}

// orderOf returns the heap of each name, counted from 0, if the names have places that follow one another from the first.
func orderOf(names []string) (order []int, found bool) {
	for _, name := range names {
		place, known := placeOf(name)
		if !known {
			return nil, false
		}
		order = append(order, place)
	}
	least := 1
	if slices.Contains(order, 0) {
		least = 0
	}
	for j := range order {
		order[j] -= least
	}
	for j, heap := range slices.Sorted(slices.Values(order)) {
		if heap != j {
			return nil, false
		}
	}
	return order, true
}

// orderHeaps puts the columns where their names say. It reports whether the names say nothing else.
func (p *parser) orderHeaps(at int, names []string) (plain bool) {
	order, ordered := orderOf(names)
	if ordered && !slices.IsSorted(order) {
		p.note(at, "put the columns in the order of their names")
		row := make([]int, p.Heaps)
		for move := range slices.Chunk(p.entries, p.Heaps) {
			copy(row, move)
			for j, heap := range order {
				move[heap] = row[j]
			}
		}
	}
	for _, name := range names {
		_, placed := placeOf(name)
		if !namesOnlyAHeap(name) || !ordered && (placed || strings.ContainsFunc(name, unicode.IsNumber)) {
			return false
		}
	}
	return true
}

// namesOnlyAHeap reports whether a heading is like dx, heap 2 or "moves".
func namesOnlyAHeap(name string) bool {
	words := wordsOf(strings.ToLower(name))
	if len(words) == 2 && headings[words[0]] == heapName {
		return utf8.RuneCountInString(words[1]) == 1
	}
	return len(words) == 0 || len(words) == 1 && (isHeapWord(words[0]) || spellsPhrase(name))
}

func isHeapWord(word string) bool {
	return headings[word] == heapName || utf8.RuneCountInString(strings.TrimLeft(word, "dδ")) <= 1
}
