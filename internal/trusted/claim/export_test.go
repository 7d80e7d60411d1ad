package claim

// RulesHoldBelow is the check of a fan, on a core of the caller's choice.
func (r Repeats) RulesHoldBelow(g Game, core int, b Budget) bool {
	_, err := r.tabulate(g, core, 0, &b)
	return err == nil
}

// ValuesBelow is the checker's own table.
func ValuesBelow(g Game, total int, b Budget) (func(Point) int, error) {
	t, err := newTable(g, total, &b)
	return t.at, err
}
