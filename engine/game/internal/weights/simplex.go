package weights

import (
	"context"
	"math/big"
)

// tableau is the linear program
//
//	maximise Σy + Σz  subject to  z[j] − Σ y[m]·m[j] ≤ 1 for each heap j,  y, z ≥ 0.
//
// Its dual asks for weights w ≥ 1 with w·m ≤ −1. If it is unbounded instead,
// the y of the ray combine the moves into a vector that is nowhere negative.
type tableau struct {
	rows  [][]*big.Rat // a row a heap, then the objective; columns y, z, slack, bound
	basis []int
}

func newTableau[M ~[]int](heaps int, moves []M) *tableau {
	t := &tableau{}
	slack := len(moves) + heaps
	for j := range heaps + 1 {
		row := make([]*big.Rat, slack+heaps+1)
		for c := range row {
			entry := 0
			switch {
			case j == heaps && c < slack:
				entry = -1
			case j == heaps:
			case c < len(moves):
				entry = -moves[c][j]
			case c == len(moves)+j, c == slack+j, c == slack+heaps:
				entry = 1
			}
			row[c] = big.NewRat(int64(entry), 1)
		}
		t.rows = append(t.rows, row)
		if j < heaps {
			t.basis = append(t.basis, slack+j)
		}
	}
	return t
}

// solve returns the dual prices at the optimum, or an unbounded ray. It pivots
// by Bland's rule, which cannot cycle.
func (t *tableau) solve(ctx context.Context) (prices, ray []*big.Rat, err error) {
	heaps := len(t.basis)
	objective := t.rows[heaps]
	bound := len(objective) - 1
	for ctx.Err() == nil {
		enter := 0
		for enter < bound && objective[enter].Sign() >= 0 {
			enter++
		}
		if enter == bound {
			return objective[bound-heaps : bound], nil, nil
		}
		leave := t.leavingRow(enter)
		if leave < 0 {
			return nil, t.ray(enter), nil
		}
		t.pivot(leave, enter)
	}
	return nil, nil, ctx.Err()
}

func (t *tableau) leavingRow(enter int) int {
	leave, least := -1, new(big.Rat)
	for j, row := range t.rows[:len(t.basis)] {
		if row[enter].Sign() <= 0 {
			continue
		}
		ratio := new(big.Rat).Quo(row[len(row)-1], row[enter])
		if order := ratio.Cmp(least); leave < 0 || order < 0 || order == 0 && t.basis[j] < t.basis[leave] {
			leave, least = j, ratio
		}
	}
	return leave
}

func (t *tableau) ray(enter int) []*big.Rat {
	ray := make([]*big.Rat, len(t.rows[0]))
	for c := range ray {
		ray[c] = new(big.Rat)
	}
	ray[enter].SetInt64(1)
	for j, c := range t.basis {
		ray[c].Neg(t.rows[j][enter])
	}
	return ray
}

func (t *tableau) pivot(leave, enter int) {
	pivotRow := t.rows[leave]
	scale := new(big.Rat).Inv(pivotRow[enter])
	for _, entry := range pivotRow {
		entry.Mul(entry, scale)
	}
	var product big.Rat
	for j, row := range t.rows {
		if j == leave || row[enter].Sign() == 0 {
			continue
		}
		factor := new(big.Rat).Set(row[enter])
		for c, entry := range row {
			entry.Sub(entry, product.Mul(factor, pivotRow[c]))
		}
	}
	t.basis[leave] = enter
}
